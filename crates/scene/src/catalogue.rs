//! A scene whose objects are built a few at a time, and not kept.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use glam::DVec2;
use meshbuilder::{Catalogue, CatalogueEntry, Geolocation, Lod, Object};
use rayon::prelude::*;
use terrain::Ground;
use town::BuildOptions;

use crate::build::Cache;
use crate::description::{Built, Item, Listing};
use crate::problem::Problem;

/// What an entry stands for.
#[derive(Clone, Copy)]
enum Source {
    /// The item of that index.
    Whole(usize),
    /// One of the entries of a listing, by the indices of both.
    Listed(usize, usize),
}

pub struct SceneCatalogue<'a> {
    items: &'a [Item<'a>],
    ground: &'a Ground,
    options: BuildOptions<'a>,
    /// The ground's objects at each level.
    sheets: Vec<Vec<Arc<Object>>>,
    entries: Vec<(CatalogueEntry, Source)>,
    /// Each with the index of its item.
    listings: Vec<(usize, Box<dyn Listing + 'a>)>,
    /// For each item, what has come of it so far, without its objects.
    problems: RefCell<Vec<Vec<Problem>>>,
}

impl<'a> SceneCatalogue<'a> {
    /// The cache has the ground in full detail.
    pub fn new(items: &'a [Item<'a>], cache: &'a Cache, options: BuildOptions<'a>) -> Self {
        let mut problems = vec![vec![]; items.len()];
        let mut entries = vec![];
        let mut listings = vec![];
        for (index, item) in items.iter().enumerate() {
            if item.description.has_ground() {
                problems[index].extend_from_slice(&cache.ground_of(item).problems);
            }
            if !cache.is_standing(item) {
                continue;
            }
            match item.description.listing(&item.name, &seen_from(item, cache.ground(), options)) {
                None => entries
                    .push((CatalogueEntry::new(middle(item), item.description.triangles()), Source::Whole(index))),
                Some(Err(problem)) => problems[index].push(problem),
                Some(Ok(listing)) => {
                    let own = listing.catalogue().entries().into_iter().enumerate();
                    entries.extend(own.map(|(number, entry)| (entry, Source::Listed(listings.len(), number))));
                    listings.push((index, listing));
                }
            }
        }
        let sheets = Lod::ALL.iter().map(|&lod| sheets(items, cache, options, lod)).collect();
        Self { items, ground: cache.ground(), options, sheets, entries, listings, problems: RefCell::new(problems) }
    }

    pub fn has_errors(&self) -> bool {
        self.problems.borrow().iter().flatten().any(Problem::is_error)
    }

    /// For each item, those of all that has been built.
    pub fn into_problems(self) -> Vec<Vec<Problem>> {
        let mut problems = self.problems.into_inner();
        for (item, listing) in &self.listings {
            problems[*item].extend(listing.problems());
        }
        problems
    }
}

fn seen_from<'a>(item: &Item, ground: &'a Ground, mut options: BuildOptions<'a>) -> BuildOptions<'a> {
    options.ground = ground.seen_from(item.pose);
    options
}

fn middle(item: &Item) -> DVec2 {
    let points = item.description.extent();
    let (low, high) = polygon::ring::bounds(&points);
    item.pose.locate(if points.is_empty() { DVec2::ZERO } else { low.midpoint(high) })
}

fn sheets(items: &[Item], full: &Cache, mut options: BuildOptions, lod: Lod) -> Vec<Arc<Object>> {
    options.variant.lod = lod;
    let mut lower = Cache::default();
    if lod != Lod::Full && lower.lay(items, &options).is_err() {
        return vec![];
    }
    let cache = if lod == Lod::Full { full } else { &lower };
    let grounds = items.iter().filter(|item| item.description.has_ground());
    grounds.flat_map(|item| cache.ground_of(item).objects.clone()).collect()
}

impl Catalogue for SceneCatalogue<'_> {
    fn entries(&self) -> Vec<CatalogueEntry> {
        self.entries.iter().map(|(entry, _)| *entry).collect()
    }

    fn build(&self, entries: &[usize], lod: Lod) -> Option<Vec<Arc<Object>>> {
        let mut wholes = vec![];
        let mut listed = vec![vec![]; self.listings.len()];
        for &entry in entries {
            match self.entries[entry].1 {
                Source::Whole(item) => wholes.push(item),
                Source::Listed(listing, number) => listed[listing].push(number),
            }
        }
        let Self { items, ground, mut options, .. } = *self;
        options.variant.lod = lod;
        let build = |&index: &usize| {
            let item = &items[index];
            let work = AssertUnwindSafe(|| item.description.build(&item.name, &seen_from(item, ground, options)));
            catch_unwind(work).unwrap_or_else(|_| Built::failed([Problem::bug()]))
        };
        let mut objects = vec![];
        let mut has_failed = false;
        for (built, &item) in wholes.par_iter().map(build).collect::<Vec<_>>().into_iter().zip(&wholes) {
            let is_wrong = built.problems.iter().any(Problem::is_error);
            if is_wrong || lod == Lod::Full {
                self.problems.borrow_mut()[item] = built.problems;
            }
            has_failed |= is_wrong;
            objects.extend(built.objects);
        }
        for ((_, listing), numbers) in self.listings.iter().zip(listed) {
            objects.extend(listing.catalogue().build(&numbers, lod)?);
        }
        if has_failed { None } else { Some(objects) }
    }

    fn ground(&self, lod: Lod) -> Vec<Arc<Object>> {
        self.sheets[lod as usize].clone()
    }

    fn copyright(&self) -> Option<String> {
        joined_credits(self.listings.iter().filter_map(|(_, listing)| listing.catalogue().copyright()))
    }

    /// That of the first town that has one.
    fn geolocation(&self) -> Option<Geolocation> {
        self.listings.iter().find_map(|(_, listing)| listing.catalogue().geolocation())
    }
}

/// Each credit that the data asks for, once.
pub fn joined_credits(credits: impl Iterator<Item = String>) -> Option<String> {
    let mut credits: Vec<String> = credits.collect();
    credits.sort_unstable();
    credits.dedup();
    if credits.is_empty() { None } else { Some(credits.join("; ")) }
}
