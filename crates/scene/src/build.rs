//! Builds items in parallel, and keeps what was built until it changes.

use std::collections::{HashMap, HashSet};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use meshbuilder::Object;
use rayon::prelude::*;
use terrain::{Ground, Pose};
use town::BuildOptions;

use crate::description::{Built, Description, Item};
use crate::land::Land;
use crate::problem::Problem;

/// Entries of objects that are gone, beyond as many as there are objects, that broken saves may leave.
const SPARE_ENTRIES: usize = 1000;

/// The result is no longer wanted.
pub struct Superseded;

/// What was built, with all that it depends on.
struct Entry {
    description: Arc<dyn Description>,
    pose: Pose,
    ground: Arc<Ground>,
    built: Arc<Built>,
}

impl Entry {
    fn serves(&self, item: &Item, ground: &Arc<Ground>) -> bool {
        self.pose == item.pose && Arc::ptr_eq(&self.ground, ground) && self.description.equals(&*item.description)
    }
}

#[derive(Default)]
pub struct Cache {
    entries: HashMap<String, Entry>,
    /// The level ground that terrains stand on.
    bedrock: Arc<Ground>,
    /// What all else stands on.
    land: Land,
}

impl Cache {
    /// Builds the items that have changed, and returns how many those are.
    pub fn update(&mut self, items: &[Item], options: &BuildOptions) -> Result<usize, Superseded> {
        let (terrains, others): (Vec<_>, Vec<_>) = items.iter().partition(|item| item.description.is_ground());
        let rebuilt_terrains = self.update_on(&self.bedrock.clone(), &terrains, options)?;
        self.land
            .update(terrains.iter().map(|item| (item.name.clone(), self.entries[&item.name].built.clone())).collect());
        let rebuilt_others = self.update_on(&self.land.ground.clone(), &others, options)?;
        Ok(rebuilt_terrains + rebuilt_others)
    }

    /// What an item of the last update has made.
    pub fn built(&self, item: &Item) -> Arc<Built> {
        self.land.cut(&item.name).unwrap_or(&self.entries[&item.name].built).clone()
    }

    /// The ground of the last update.
    pub fn ground(&self) -> &Ground {
        &self.land.ground
    }

    /// See [`meshbuilder::Model::plain`].
    pub fn plain(&self) -> Option<Arc<Object>> {
        self.land.plain.clone()
    }

    /// Keeps all, unless a long run of broken saves has piled up objects that are gone.
    pub fn keep_unless_crowded(&mut self, items: &[Item]) {
        if self.entries.len() > 2 * items.len() + SPARE_ENTRIES {
            self.keep_only(items);
        }
    }

    /// Forgets all but these items.
    pub fn keep_only(&mut self, items: &[Item]) {
        let names: HashSet<_> = items.iter().map(|item| &item.name).collect();
        self.entries.retain(|name, _| names.contains(name));
    }

    fn update_on(
        &mut self,
        ground: &Arc<Ground>,
        items: &[&Item],
        options: &BuildOptions,
    ) -> Result<usize, Superseded> {
        let is_stale = |item: &&Item| self.entries.get(&item.name).is_none_or(|entry| !entry.serves(item, ground));
        let stale: Vec<&Item> = items.iter().copied().filter(is_stale).collect();
        let results: Vec<_> = stale.par_iter().map(|item| build_entry(item, ground, options)).collect();

        // What was finished is kept even if the rest was not: the next load will want it.
        let mut outcome = Ok(stale.len());
        for (item, result) in stale.iter().zip(results) {
            match result {
                Ok(entry) => {
                    self.entries.insert(item.name.clone(), entry);
                }
                Err(superseded) => outcome = Err(superseded),
            }
        }
        outcome
    }
}

fn build_entry(item: &Item, ground: &Arc<Ground>, options: &BuildOptions) -> Result<Entry, Superseded> {
    if (options.cancelled)() {
        return Err(Superseded);
    }
    let mut options = *options;
    options.ground = ground.seen_from(item.pose);
    let built = catch_unwind(AssertUnwindSafe(|| item.description.build(&item.name, &options)));
    let built = built.unwrap_or_else(|_| Built::failed([Problem::bug()]));
    // A town that was cut short lacks buildings.
    if (options.cancelled)() {
        return Err(Superseded);
    }
    Ok(Entry { description: item.description.clone(), pose: item.pose, ground: ground.clone(), built: Arc::new(built) })
}
