//! The heights of a building's outline and parts, settled so that they meet.

use footprint::Building;

use super::form::{self, Setting, Top};
use super::guess::Clues;
use super::heights::{Measure, TaggedHeights};
use super::parts::{Whole, area, shared_area, touch};
use super::tags::TagReader;
use crate::warning::Note;

/// Metres within which one part stands on another.
pub const MEETING: f64 = 0.5;
/// A part is over another if they share more than this much of the smaller's plan.
const OVER: f64 = 0.5;
/// A part in the air that has less than this share of its outline is an arch or an overhang.
const LARGEST_OVERHANG: f64 = 1.0 / 3.0;
/// Metres to a level that can be believed, when they are worked out from a height and its levels.
const CREDIBLE_STOREYS: std::ops::RangeInclusive<f64> = 2.0..=8.0;
/// Past this many parts, which no building has, they are not compared with each other.
const MOST_COMPARED: usize = 2000;

/// An outline or a part, with its heights above the building's ground.
pub struct Member<'a> {
    pub number: usize,
    pub building: &'a Building,
    pub bottom: f64,
    pub top: Top,
    /// What was overruled to get those.
    pub notes: Vec<Note>,
    /// Whether it stands on the ground or on others, or is held by them from the side.
    pub is_carried: bool,
    tagged: TaggedHeights,
}

impl Member<'_> {
    /// Its highest point, as far as that is known.
    pub fn reach(&self, storey_height: f64) -> f64 {
        match self.top {
            Top::Ridge(height) => height,
            Top::Eaves(height) => height + self.tagged.roof.map_or(0.0, |rise| rise.metres(storey_height)),
        }
    }

    pub fn is_over(&self, other: &Member) -> bool {
        let smaller = area(self.building).min(area(other.building));
        self.bottom > other.bottom && shared_area(self.building, other.building) > OVER * smaller
    }

    /// Whether it is too small a share of an outline to be an upper storey.
    pub fn is_overhang_in(&self, outline: &Member) -> bool {
        area(self.building) < LARGEST_OVERHANG * area(outline.building)
    }
}

pub struct Stack<'a> {
    pub storey_height: f64,
    pub outlines: Vec<Member<'a>>,
    /// From the lowest up.
    pub parts: Vec<Member<'a>>,
}

impl<'a> Stack<'a> {
    pub fn new(whole: &Whole, buildings: &'a [Building], setting: Setting) -> Self {
        let read = |number: usize| {
            let mut reader = TagReader { tags: &buildings[number].tags, notes: &mut Vec::new() };
            TaggedHeights::read(&mut reader, &setting.town.height_key)
        };
        let all = || whole.outlines.iter().chain(&whole.parts).copied();
        let storey_height = usual_storey(all().map(read)).unwrap_or(setting.style.storey_height);
        let largest = all().max_by(|&a, &b| area(&buildings[a]).total_cmp(&area(&buildings[b]))).unwrap_or_default();
        let clues = Clues::new(&buildings[largest], setting.town, setting.style, setting.site);
        let guess = setting.style.height.unwrap_or_else(|| clues.wall_height(setting.usual_height));

        let member = |number: usize| {
            let building = &buildings[number];
            let tagged = read(number);
            let mut notes = Vec::new();
            let mut reader = TagReader { tags: &building.tags, notes: &mut notes };
            let (bottom, top) = form::extent(&tagged, storey_height, || guess, &mut reader);
            Member { number, building, bottom, top, notes, is_carried: false, tagged }
        };
        let outlines = whole.outlines.iter().copied().map(member).collect();
        let mut stack = Self { storey_height, outlines, parts: whole.parts.iter().copied().map(member).collect() };
        stack.parts.sort_by(|a, b| a.bottom.total_cmp(&b.bottom));
        stack.inherit_tops();
        if stack.parts.len() <= MOST_COMPARED {
            stack.close_gaps();
            stack.find_carried();
            stack.lower_outlines();
        }
        stack
    }

    /// A part with no height of its own has its outline's.
    fn inherit_tops(&mut self) {
        let Some(outline) = self.outlines.iter().find(|outline| outline.tagged.has_top()) else { return };
        for part in self.parts.iter_mut().filter(|part| !part.tagged.has_top()) {
            let is_all_roof = part.top == Top::Eaves(part.bottom);
            if !is_all_roof && outline.top.height() > part.bottom + MEETING {
                part.top = outline.top;
            }
        }
    }

    /// A part of unknown height ends where the next starts. And where one of the two counts in levels
    /// and the other in metres, a gap of less than a level comes from our guess of a level's height.
    fn close_gaps(&mut self) {
        for lower in 0..self.parts.len() {
            let Some(upper) = self.next_above(lower) else { continue };
            let Ok([part, upper]) = self.parts.get_disjoint_mut([lower, upper]) else { continue };
            let gap = upper.bottom - part.reach(self.storey_height);
            let covers_it = area(upper.building) > OVER * area(part.building);
            let starts_by_levels = matches!(upper.tagged.bottom(), Some(Measure::Levels(_)));
            let is_small_gap = gap > 0.0 && gap < self.storey_height;
            if !part.tagged.has_top() {
                if gap > 0.0 || covers_it {
                    part.top = Top::Ridge(upper.bottom);
                }
            } else if is_small_gap && starts_by_levels && part.tagged.height.is_some() {
                upper.bottom -= gap;
            } else if is_small_gap && !starts_by_levels && part.tagged.height.is_none() {
                part.top = Top::Eaves(part.top.height() + gap);
            }
        }
    }

    /// The lowest part that stands over another, and is not held up by a third of known height.
    fn next_above(&self, lower: usize) -> Option<usize> {
        let part = &self.parts[lower];
        let is_held = |upper: &Member| {
            let holds = |other: &Member| {
                other.number != part.number
                    && other.tagged.has_top()
                    && other.reach(self.storey_height) >= upper.bottom
                    && upper.is_over(other)
            };
            !part.tagged.has_top() && self.parts.iter().any(holds)
        };
        let is_next = |upper: &Member| upper.bottom > part.bottom + MEETING && upper.is_over(part) && !is_held(upper);
        (lower + 1..self.parts.len()).find(|&upper| is_next(&self.parts[upper]))
    }

    /// Starts at the parts on the ground, and spreads to all that touch one that is carried.
    fn find_carried(&mut self) {
        let base = self.outlines.iter().map(|outline| outline.bottom).reduce(f64::min).unwrap_or(0.0);
        let mut pending: Vec<usize> = Vec::new();
        for (index, part) in self.parts.iter_mut().enumerate().filter(|(_, part)| part.bottom <= base + MEETING) {
            part.is_carried = true;
            pending.push(index);
        }
        while let Some(carrier) = pending.pop() {
            let bottom = self.parts[carrier].bottom;
            let reach = self.parts[carrier].reach(self.storey_height);
            let building = self.parts[carrier].building;
            for (index, part) in self.parts.iter_mut().enumerate().filter(|(_, part)| !part.is_carried) {
                let heights_meet = part.bottom <= reach + MEETING && bottom <= part.reach(self.storey_height);
                if heights_meet && touch(building, part.building) {
                    part.is_carried = true;
                    pending.push(index);
                }
            }
        }
    }

    /// Mappers often draw only the upper storeys as parts. An outline of unknown height is then their base.
    fn lower_outlines(&mut self) {
        for outline in self.outlines.iter_mut().filter(|outline| !outline.tagged.has_top()) {
            let is_upper_storey =
                |part: &&Member| !part.is_carried && !part.is_overhang_in(outline) && part.is_over(outline);
            if let Some(lowest) = self.parts.iter().find(is_upper_storey) {
                outline.top = Top::Ridge(lowest.bottom);
            }
        }
    }
}

/// The median of the metres to a level that a building's tags give.
fn usual_storey(tagged: impl Iterator<Item = TaggedHeights>) -> Option<f64> {
    let mut heights: Vec<f64> =
        tagged.filter_map(|tagged| tagged.storey_height()).filter(|height| CREDIBLE_STOREYS.contains(height)).collect();
    heights.sort_by(f64::total_cmp);
    heights.get(heights.len() / 2).copied()
}
