//! Builds items in parallel, and keeps what was built until it changes.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use rayon::prelude::*;

use crate::ground::{Ground, Monitor, Patch, Plot};
use crate::item::{Built, Description, Item, Problem, Site};

struct Entry {
    description: Arc<dyn Description>,
    site: Site,
    ground: Arc<Ground>,
    built: Arc<Built>,
}

#[derive(Default)]
pub struct Cache {
    entries: HashMap<String, Entry>,
    /// What terrains stand on, and what all else does. An equal ground keeps its address.
    bedrock: Arc<Ground>,
    ground: Arc<Ground>,
}

impl Cache {
    /// What each item makes, and how many had to be built; `None` if superseded on the way.
    pub fn build(&mut self, items: &[Item], monitor: Monitor) -> Option<(Vec<Arc<Built>>, usize)> {
        let (terrains, others): (Vec<_>, Vec<_>) = items.iter().partition(|item| item.description.is_ground());
        let mut rebuilt = self.refresh(&terrains, &self.bedrock.clone(), monitor)?;
        let patch = |item: &&Item| {
            let built = &self.entries[&item.name].built;
            Some(Patch { placement: built.objects.first()?.placement, field: built.ground.clone()? })
        };
        let ground = Ground(terrains.iter().filter_map(patch).collect());
        if ground != *self.ground {
            self.ground = Arc::new(ground);
        }
        rebuilt += self.refresh(&others, &self.ground.clone(), monitor)?;
        Some((items.iter().map(|item| self.entries[&item.name].built.clone()).collect(), rebuilt))
    }

    /// The ground of the last build.
    pub fn ground(&self) -> &Ground {
        &self.ground
    }

    /// Keeps all, unless a long run of broken saves has piled up objects that are gone.
    pub fn keep_unless_crowded(&mut self, items: &[Item]) {
        if self.entries.len() > 2 * items.len() + 1000 {
            self.keep_only(items);
        }
    }

    /// Forgets all but these items.
    pub fn keep_only(&mut self, items: &[Item]) {
        let names: std::collections::HashSet<_> = items.iter().map(|item| &item.name).collect();
        self.entries.retain(|name, _| names.contains(name));
    }

    fn refresh(&mut self, items: &[&Item], ground: &Arc<Ground>, monitor: Monitor) -> Option<usize> {
        let fresh = |item: &Item, entry: &Entry| {
            entry.site == item.site
                && Arc::ptr_eq(&entry.ground, ground)
                && entry.description.equals(&*item.description)
        };
        let stale: Vec<&Item> = items
            .iter()
            .copied()
            .filter(|item| !self.entries.get(&item.name).is_some_and(|entry| fresh(item, entry)))
            .collect();
        let build = |item: &&Item| {
            let plot = Plot { name: &item.name, site: item.site, ground, monitor };
            // A bug in one object must not take the viewer down with it.
            let build = || catch_unwind(AssertUnwindSafe(|| item.description.build(&plot)));
            let bug = |_| {
                Problem::error("gable ran into a bug of its own").with_hint("please report it, with this scene").into()
            };
            let built = (!(monitor.superseded)()).then(build)?.unwrap_or_else(bug);
            // One that was cut short may be incomplete.
            let entry = Entry {
                description: item.description.clone(),
                site: item.site,
                ground: ground.clone(),
                built: Arc::new(built),
            };
            (!(monitor.superseded)()).then(|| (item.name.clone(), entry))
        };
        let built: Vec<_> = stale.par_iter().filter_map(build).collect();
        let complete = built.len() == stale.len();
        self.entries.extend(built);
        complete.then_some(stale.len())
    }
}
