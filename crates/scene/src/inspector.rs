//! Goes back from a point of a model to the text that made it.
//!
//! A load only notes which description and which node each house came from. The rest is worked out
//! when someone asks, so that it costs a rebuild nothing.

use std::collections::HashMap;
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, OnceLock};

use glam::DVec3;
use meshbuilder::{PartKind, Placement};

use crate::description::{Built, Description, Inspect, Item};
use crate::finding::{Coordinates, Finding};
use crate::schema::Element;

/// Says which nodes made a point of a loaded model, and where that point is on their plans.
///
/// ```
/// use scene::meshbuilder::{PartKind, from_plan, glam::dvec2};
///
/// let outcome = scene::Loader::new().load_str("house x=10 {\n wall 0 0\n wall 6 0\n wall 6 4\n}");
/// let found = outcome.inspector.at(from_plan(dvec2(16.3, 1.5), 1.0), Some((0, PartKind::Walls)));
///
/// assert_eq!((&*found.nodes[0].title, &*found.nodes[0].source), ("wall 2", "scene:3"));
/// assert!(found.coordinates().ends_with("wall left=1.50 storey=0 height=1.00 top=1.80"));
/// ```
#[derive(Default)]
pub struct Inspector {
    /// By the index of their object in the model.
    subjects: HashMap<usize, Subject>,
}

/// An object that can be looked into.
struct Subject {
    description: Arc<dyn Description>,
    element: Arc<Element>,
    placement: Placement,
    prepared: OnceLock<Option<Box<dyn Inspect>>>,
}

impl Inspector {
    /// For the model that holds all that some items have built, in order.
    pub(crate) fn new(items: &[Item], built: &[Arc<Built>]) -> Self {
        let mut subjects = HashMap::new();
        // The copies in a row or scatter share their node.
        let mut elements: HashMap<*const Element, Arc<Element>> = HashMap::new();
        let mut index = 0;
        for (item, built) in items.iter().zip(built) {
            if let [object] = built.objects.as_slice()
                && item.description.has_inner_nodes()
            {
                let element = elements.entry(item.element).or_insert_with(|| Arc::new(item.element.clone())).clone();
                let description = item.description.clone();
                subjects.insert(
                    index,
                    Subject { description, element, placement: object.placement, prepared: OnceLock::new() },
                );
            }
            index += built.objects.len();
        }
        Self { subjects }
    }

    /// What is at a point of the world. `on` is the index of the object that it lies on, if any, and the
    /// part of that. The first question about a house takes as long as planning its rooms.
    pub fn at(&self, point: DVec3, on: Option<(usize, PartKind)>) -> Finding {
        let mut finding = Finding { positions: vec![Coordinates::new("scene", point)], ..Finding::default() };
        if let Some((object, part)) = on
            && let Some(subject) = self.subjects.get(&object)
            && let Some(prepared) = subject.prepared.get_or_init(|| subject.description.prepare_inspection())
        {
            let in_object = subject.placement.transform().inverse().transform_point3(point);
            prepared.inspect(&subject.element, in_object, part, &mut finding);
        }
        finding
    }
}

// An `Outcome` may be held across `catch_unwind`. A panic while a subject is prepared leaves it unprepared.
impl UnwindSafe for Inspector {}
impl RefUnwindSafe for Inspector {}

impl fmt::Debug for Inspector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Inspector").finish_non_exhaustive()
    }
}
