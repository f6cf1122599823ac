//! Decides which rooms get a door between them, and where it goes.

use polygon::Segment;

use crate::brief::Brief;
use crate::cells::bits;
use crate::score::Fault;
use crate::{Door, Request, RoomKind, Stairwell, Storey};

/// Metres across the front door, and from a door to the end of its wall where there is room.
const FRONT_DOOR: f64 = 1.0;
const NIB: f64 = 0.3;

/// Metres that are left beside an open door.
const PASSAGE: f64 = 0.6;

/// A door's leaf, standing open at a right angle. One in an outer wall starts within that wall.
fn leaf(door: &Door) -> Segment {
    let hinge = if door.hinged_at_end { door.line.to } else { door.line.from };
    Segment::new(hinge, hinge + (door.line.to - door.line.from).perp() * if door.from.is_some() { 1.0 } else { 0.8 })
}

struct Joiner<'a> {
    request: &'a Request,
    storey: &'a mut Storey,
    /// The sides of the stairwell, which can have no door.
    well: Vec<Segment>,
    stair_room: Option<usize>,
    /// The same number for rooms that doors connect.
    groups: Vec<usize>,
}

/// Adds a storey's doors.
pub fn hang(
    request: &Request,
    brief: &Brief,
    level: u32,
    storey: &mut Storey,
    stairwell: Option<Stairwell>,
) -> Result<(), Fault> {
    let well = stairwell.map_or(vec![], |well| well.outline(0.0).edges().collect());
    let (count, items) = (storey.rooms.len(), &brief.items);
    let mut joiner = Joiner {
        request,
        storey,
        well,
        stair_room: items.iter().position(|item| item.has_stairs),
        groups: (0..count).collect(),
    };
    joiner.outer_doors(brief, level)?;

    for (a, b) in (0..count).flat_map(|a| bits(items[a].doors).filter(move |&b| b > a).map(move |b| (a, b))) {
        joiner.join(a, b).ok_or(Fault::Apart(a, b))?;
    }
    for (a, b) in (0..count).flat_map(|a| bits(items[a].wants).map(move |b| (a, b))) {
        joiner.wall_between(a, b).ok_or(Fault::Apart(a, b))?;
    }
    let is_hall = |room: usize| items[room].kind == RoomKind::Hall || room == brief.start;
    for (hall, room) in
        (0..count).filter(|&hall| is_hall(hall)).flat_map(|hall| (0..count).map(move |room| (hall, room)))
    {
        if items[room].kind.is_public() {
            joiner.join(hall, room);
        }
    }
    // A store is best off the room that it was asked to adjoin; any other off a hall.
    let preference = |room: usize, host: usize| {
        (items[room].kind != RoomKind::Store || items[room].wants >> host & 1 == 0, !is_hall(host), items[host].kind)
    };
    for room in (0..count).filter(|&room| !items[room].kind.is_public()) {
        let mut hosts: Vec<usize> = (0..count).filter(|&host| items[host].kind.is_public() || is_hall(host)).collect();
        hosts.sort_by_key(|&host| preference(room, host));
        if !hosts.iter().any(|&host| joiner.has_door(room, host)) {
            hosts.into_iter().find_map(|host| joiner.join(host, room));
        }
    }
    // Then the least intrusive doors that connect what is still cut off.
    let mut pairs: Vec<(usize, usize)> = (0..count).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
    pairs.sort_by_key(|&(a, b)| (items[a].kind.min(items[b].kind), items[a].kind.max(items[b].kind)));
    pairs.sort_by_key(|&(a, b)| !(items[a].kind.is_public() && items[b].kind.is_public()));
    for (a, b) in pairs {
        if joiner.groups[a] != joiner.groups[b] {
            joiner.join(a, b);
        }
    }
    (0..count)
        .find(|&room| joiner.groups[room] != joiner.groups[brief.start])
        .map_or(Ok(()), |room| Err(Fault::Unreachable(room)))
}

impl Joiner<'_> {
    /// The longest stretch of some walls that is clear of the stairwell and of other lines.
    fn longest(&self, walls: impl Iterator<Item = Segment>, taken: &[Segment]) -> Option<Segment> {
        let taken = [&self.well, taken].concat();
        let free = |wall: Segment| {
            wall.free_stretches(&taken, 0.3).into_iter().map(move |[from, to]| Segment::new(wall.at(from), wall.at(to)))
        };
        walls.flat_map(free).reduce(|best, next| if next.length() > best.length() + 1e-6 { next } else { best })
    }

    /// Notes the doors that were given, and adds a front door if none is that.
    fn outer_doors(&mut self, brief: &Brief, level: u32) -> Result<(), Fault> {
        let (request, start) = (self.request, brief.start);
        let given = || request.openings.iter().filter(|opening| opening.storey == level);
        for opening in given() {
            let distance = |room: &usize| {
                self.storey.rooms[*room].outline.nearest_edge(opening.line.middle()).1.distance(opening.line.middle())
            };
            let into = (0..self.storey.rooms.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0);
            if self.storey.partitions.iter().any(|partition| partition.line.touches(opening.line, 0.06)) {
                return Err(Fault::SplitsOpening(into));
            } else if request.front_door().is_some_and(|front| std::ptr::eq(front, opening)) && into != start {
                return Err(Fault::Misplaced(start));
            }
            let Segment { from, to } = opening.line;
            let line = if request.outline.nearest_edge(opening.line.middle()).1.direction().dot(to - from) < 0.0 {
                Segment::new(to, from)
            } else {
                opening.line
            };
            self.storey.doors.extend(opening.is_door.then_some(Door {
                line,
                into,
                from: None,
                hinged_at_end: false,
                given: true,
            }));
        }
        if brief.items[start].needs_street {
            let on_street =
                |wall: &Segment| request.outline.nearest_edge(wall.middle()).0 < request.outline.outline().len();
            let walls = self.storey.rooms[start].outer_walls.iter().copied().filter(on_street);
            let wall = self.longest(walls, &given().map(|opening| opening.line).collect::<Vec<_>>());
            let wall = wall.filter(|wall| wall.length() >= request.wall_for_door()).ok_or(Fault::NoFrontDoor(start))?;
            let width = FRONT_DOOR.min(wall.length() - 0.25);
            let (spare, nib) = (wall.length() - width, NIB.min((wall.length() - width) / 2.0));
            let door = self
                .fit(wall, width, &[spare / 2.0, nib, spare - nib], start, None)
                .ok_or(Fault::NoFrontDoor(start))?;
            self.storey.doors.push(door);
        }
        Ok(())
    }

    /// The best wall for a door between two rooms, with the second on its left.
    fn wall_between(&self, a: usize, b: usize) -> Option<Segment> {
        let facing = |partition: &crate::Partition| match partition.between {
            between if between == [b, a] => Some(partition.line),
            between if between == [a, b] => Some(Segment::new(partition.line.to, partition.line.from)),
            _ => None,
        };
        self.longest(self.storey.partitions.iter().filter_map(facing), &[])
            .filter(|wall| wall.length() >= self.request.wall_for_door() - 1e-3)
    }

    /// The first of some places along a wall where a door, standing open, blocks no way.
    fn fit(&self, wall: Segment, width: f64, lefts: &[f64], into: usize, from: Option<usize>) -> Option<Door> {
        let door = |&left: &f64| {
            let (line, far) = (Segment::new(wall.at(left), wall.at(left + width)), 2.0 * left + width > wall.length());
            // A door in an outer wall is always hinged at its start.
            [far, !far].map(|hinged_at_end| Door {
                line,
                into,
                from,
                hinged_at_end: hinged_at_end && from.is_some(),
                given: false,
            })
        };
        lefts.iter().flat_map(door).find(|door| self.is_clear(door))
    }

    fn is_clear(&self, door: &Door) -> bool {
        let (room, own) = (&self.storey.rooms[door.into].outline, leaf(door));
        let hugs_wall = room
            .edges()
            .any(|wall| wall.direction().perp_dot(own.direction()).abs() < 0.3 && wall.distance(own.middle()) < 0.45);
        let beyond = Segment::new(own.at(0.1), own.at(own.length() + PASSAGE));
        let leaves_way = hugs_wall || !room.edges().any(|wall| wall.touches(beyond, 0.0));
        // Both leaves must stay out of the other's doorway, and a body must pass between them.
        let doorway = |door: &Door| {
            Segment::new(
                door.line.middle() - door.line.direction().perp() * 0.4,
                door.line.middle() + door.line.direction().perp() * 0.6,
            )
        };
        let clashes = |other: &Door| {
            let shares_room = |a: &Door, b: &Door| a.into == b.into || Some(a.into) == b.from;
            shares_room(door, other) && own.touches(doorway(other), 0.35)
                || shares_room(other, door) && leaf(other).touches(doorway(door), 0.35)
                || other.into == door.into && own.touches(leaf(other), PASSAGE)
        };
        let by_stairs = self.stair_room == Some(door.into) && self.well.iter().any(|side| side.touches(own, PASSAGE));
        leaves_way && !by_stairs && !self.storey.doors.iter().any(clashes)
    }

    fn has_door(&self, a: usize, b: usize) -> bool {
        self.storey.doors.iter().any(|door| [(a, Some(b)), (b, Some(a))].contains(&(door.into, door.from)))
    }

    /// Puts a door between two rooms, unless they have one or there is no place for one.
    fn join(&mut self, a: usize, b: usize) -> Option<()> {
        if self.has_door(a, b) {
            return Some(());
        }
        // It opens into the more private room if it can.
        let (first, second) = if self.storey.rooms[a].kind <= self.storey.rooms[b].kind { (a, b) } else { (b, a) };
        let width = self.request.door_width;
        let door = [(first, second), (second, first)].into_iter().find_map(|(from, into)| {
            let wall = self.wall_between(from, into)?;
            // Near an end of the wall, which leaves the rest for furniture.
            let (spare, hub) = (wall.length() - width, self.storey.rooms[from].outline.centroid());
            let mut lefts = [NIB.min(spare / 2.0), spare - NIB.min(spare / 2.0), spare / 2.0];
            lefts[..2].sort_by(|a, b| wall.at(*a).distance(hub).total_cmp(&wall.at(*b).distance(hub)));
            self.fit(wall, width, &lefts, into, Some(from))
        })?;
        self.storey.doors.push(door);
        let (kept, merged) = (self.groups[a], self.groups[b]);
        self.groups.iter_mut().filter(|group| **group == merged).for_each(|group| *group = kept);
        Some(())
    }
}
