//! A whole house: its description, and the order in which it is built.

use glam::DVec2;
use meshbuilder::{Mesh, MeshBuilder, Part, PartKind};
use polygon::{Polygon, Segment};

use crate::footing::{Footing, Ground};
use crate::surface::facet::within;
use crate::surface::solid::{Cap, Facing};
use crate::surface::welded::{Surface, WELD};
use crate::walls::layout::Layout;
use crate::walls::mesh::{WallFinishes, add_walls};
use crate::walls::set_out::set_out;
use crate::{
    Chimney, Cover, Error, Floors, Foundation, Interior, Joinery, Opening, Options, Roof, Wall, Warning, Windows,
    facade, windows,
};

/// The plain description of a house. Make one with [`House::new`], then set its fields.
///
/// ```
/// use house::{House, Joinery, Roof, Wall, Windows, meshbuilder::PartKind};
///
/// let mut house = House::new([(0., 0.), (9., 0.), (9., 6.), (0., 6.)].map(|(x, y)| Wall::new(x, y)));
/// house.roof = Some(Roof::default());
/// house.windows.push(Windows::every(3.0));
/// house.joinery = Some(Joinery::default());
///
/// let building = house.build().map_err(|mut errors| errors.remove(0))?;
/// assert!(building.part(PartKind::Roof).unwrap().faults().is_sound());
/// # Ok::<(), house::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct House {
    /// The outer walls, as [`build_from_plan`](crate::build_from_plan) takes them.
    pub walls: Vec<Wall>,
    /// Rings of walls round open yards. Their corners are the rooms' side too, so their thickness
    /// goes into the yard. Default none.
    pub courtyards: Vec<Vec<Wall>>,
    /// The thickness of the walls in metres. Default 0.3.
    pub ply: f64,
    /// Metres per storey. Default 2.8.
    pub height: f64,
    /// Storeys, and the walls' materials.
    pub options: Options,
    /// Windows to spread over the walls, round the openings that those have. Default none.
    pub windows: Vec<Windows>,
    /// Stretches of wall against a neighbour, which those windows keep off. Default none.
    pub party_walls: Vec<Segment>,
    /// Default none.
    pub roof: Option<Roof>,
    /// Default none.
    pub chimneys: Vec<Chimney>,
    /// Default none.
    pub floors: Option<Floors>,
    /// Default none, but uneven ground gets one anyway.
    pub foundation: Option<Foundation>,
    /// Default none: bare openings.
    pub joinery: Option<Joinery>,
    /// Rooms, which bring floors with them. Default none.
    pub interior: Option<Interior>,
}

/// A built house. Its ground floor is at height 0 in every mesh.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Building {
    /// Those of walls, roof, floors, partitions, joinery and stairs that it has. Each is closed.
    pub parts: Vec<Part>,
    /// The height at which to put it on its ground.
    pub elevation: f64,
    /// Where it differs from its description.
    pub warnings: Vec<Warning>,
    pub(crate) layout: Layout,
    pub(crate) interior: Option<Interior>,
}

impl Building {
    /// The mesh of a part.
    pub fn part(&self, kind: PartKind) -> Option<&Mesh> {
        self.parts.iter().find(|part| part.kind == kind).map(|part| &*part.mesh)
    }
}

impl House {
    /// Bare walls.
    pub fn new(walls: impl IntoIterator<Item = Wall>) -> Self {
        Self {
            walls: walls.into_iter().collect(),
            courtyards: vec![],
            ply: 0.3,
            height: 2.8,
            options: Options::default(),
            windows: vec![],
            party_walls: vec![],
            roof: None,
            chimneys: vec![],
            floors: None,
            foundation: None,
            joinery: None,
            interior: None,
        }
    }

    /// Bare walls, `ply` thick, whose outer face is an outline. `None` if the outline is too narrow
    /// somewhere, or too intricate, to be one hollow house.
    pub fn within(outline: &Polygon, ply: f64) -> Option<Self> {
        let [inside] = <[Polygon; 1]>::try_from(outline.offset(-ply)).ok()?;
        let hollow = |tolerance: f64| {
            let inside = inside.cleaned(0.0, tolerance).ok()?;
            let mut rings =
                inside.rings().iter().map(|ring| ring.iter().map(|&corner| Wall::from(corner)).collect::<Vec<_>>());
            let house = Self { ply, ..Self::new(rings.next()?) };
            let house = Self { courtyards: rings.collect(), ..house };
            let outside =
                set_out(&house.walls, &house.courtyards, ply, house.height, &house.options).ok()?.outside().ok()?;
            ((outside.area() / outline.area() - 1.0).abs() < 0.03).then_some(house)
        };
        [0.003, 0.03, 0.1, 0.25].into_iter().find_map(hollow)
    }

    /// Puts a door of the usual size in the longest stretch of outer wall that is no party wall.
    /// Returns whether there was room.
    pub fn add_front_door(&mut self) -> bool {
        let corners: Vec<DVec2> = self.walls.iter().map(|wall| wall.corner).collect();
        let place =
            facade::front(&corners, &self.party_walls).filter(|(_, [from, to])| to - from > 1.1 + 2.0 * self.ply);
        let door = |[from, to]: [f64; 2]| Opening::door(from.midpoint(to) - 0.5, 1.0, (self.height - 0.2).min(2.1));
        place
            .map(|(wall, stretch)| (wall, door(stretch)))
            .map(|(wall, door)| self.walls[wall].openings.push(door))
            .is_some()
    }

    /// About how many triangles it has, found without building it.
    pub fn estimated_triangles(&self) -> u64 {
        let rings = || std::iter::once(&self.walls).chain(&self.courtyards);
        let length = |walls: &Vec<Wall>| {
            walls.iter().zip(walls.iter().cycle().skip(1)).map(|(a, b)| a.corner.distance(b.corner)).sum::<f64>()
        };
        let (storeys, walls) = (f64::from(self.options.storeys), rings().map(Vec::len).sum::<usize>() as f64);
        let spread: f64 = self
            .windows
            .iter()
            .map(|windows| storeys * (walls + rings().map(length).sum::<f64>() / windows.every))
            .sum();
        let openings = spread + rings().flatten().map(|wall| wall.openings.len() as f64).sum::<f64>();
        let slabs = 4.0 * storeys * f64::from(self.floors.is_some()) + 24.0 * f64::from(self.roof.is_some());
        (walls * (8.0 + slabs) + openings * if self.joinery.is_some() { 150.0 } else { 20.0 }) as u64
    }

    /// Builds it with no regard to any ground. The errors, of which there is at least one, include
    /// every opening that does not fit.
    pub fn build(&self) -> Result<Building, Vec<Error>> {
        self.build_with(None)
    }

    /// Builds it standing level on a ground. `range` gives the lowest and highest ground within a
    /// ring of plan points, or along a line of two.
    ///
    /// The floor clears the highest ground, a foundation reaches the lowest, and each door that is
    /// above the ground gets steps. Bare walls on level ground stay bare.
    pub fn build_on(&self, range: impl Fn(&[DVec2]) -> [f64; 2]) -> Result<Building, Vec<Error>> {
        self.build_with(Some(&range))
    }

    pub(crate) fn layout(&self, has_rooms: bool) -> Result<Layout, Vec<Error>> {
        let needs_inside = [
            (self.roof.is_some(), "roof"),
            (has_rooms, "rooms"),
            (self.floors.is_some(), "floors"),
            (!self.courtyards.is_empty(), "courtyard"),
        ];
        if let Some((_, what)) = needs_inside.into_iter().find(|need| need.0 && !self.options.closed) {
            return Err(vec![Error::NotClosed { what }]);
        }
        set_out(&self.walls, &self.courtyards, self.ply, self.height, &self.options)
    }

    fn build_with(&self, ground: Option<Ground>) -> Result<Building, Vec<Error>> {
        let mut layout = self.layout(self.interior.is_some())?;
        let warnings = match &self.interior {
            Some(interior) => interior.cut_openings(&self.windows, &mut layout),
            None => {
                windows::spread(&self.windows, &mut layout, &|run, _| windows::free_stretches(run, &self.party_walls))
            }
        };
        warnings.and_then(|warnings| self.assemble(layout, ground, warnings)).map_err(|error| vec![error])
    }

    fn assemble(&self, whole: Layout, ground: Option<Ground>, mut warnings: Vec<Warning>) -> Result<Building, Error> {
        let (layout, interior) = (&whole, self.interior.as_ref());
        let slabs = self.floors.clone().or_else(|| interior.map(|_| Floors::default()));
        let [mut walls, mut roof, mut floors, mut partitions, mut joinery, mut stairs] = Default::default();
        add_walls(&mut walls, layout, &self.options);
        let cover = self.roof.as_ref().map(|roof| roof.cover(&layout.outside()?)).transpose()?;
        if let Some(cover) = &cover {
            cover.add_to(&mut roof, layout.height());
            self.fill_up_to(cover, layout, &mut walls);
            warnings.extend_from_slice(cover.warnings());
        }
        for (index, chimney) in self.chimneys.iter().enumerate() {
            let cover = cover.as_ref().ok_or(Error::ChimneyOffRoof { chimney: index })?;
            chimney.mesh(index, cover, layout, &mut roof)?;
        }
        let footing = Footing::new(self, slabs.as_ref(), layout, ground)?;
        footing.mesh(&mut floors, &mut stairs)?;
        if let Some(slabs) = &slabs {
            slabs.mesh(layout, interior, &mut floors)?;
        }
        if let Some(description) = &self.joinery {
            description.mesh(layout, &mut joinery)?;
        }
        if let Some((interior, slabs)) = interior.zip(slabs.as_ref()) {
            interior.mesh(self, layout, slabs.thickness, [&mut partitions, &mut joinery, &mut stairs])?;
        }

        let kinds = [
            PartKind::Walls,
            PartKind::Roof,
            PartKind::Floors,
            PartKind::Partitions,
            PartKind::Joinery,
            PartKind::Stairs,
        ];
        let builders = [walls, roof, floors, partitions, joinery, stairs];
        let mut parts: Vec<_> =
            kinds.into_iter().zip(builders).map(|(kind, builder)| Part::new(kind, builder.build())).collect();
        parts[2].ceiling = slabs.as_ref().map(|slabs| layout.height() - slabs.thickness);
        parts.retain(|part| !part.mesh.is_empty());
        Ok(Building { parts, elevation: footing.elevation, warnings, layout: whole, interior: self.interior.clone() })
    }

    /// Continues the walls up to the underside of the roof: as gables, and as wedges under the eaves.
    fn fill_up_to(&self, cover: &Cover, layout: &Layout, builder: &mut MeshBuilder) {
        let WallFinishes { interior, exterior } = WallFinishes::new(layout, &self.options);
        let is_inner = |edge: Segment| {
            layout
                .runs
                .iter()
                .any(|run| run.along.dot(edge.direction()) < -0.9 && run.inner.distance(edge.middle()) < 2.0 * WELD)
        };
        let skin = |facing| {
            if matches!(facing, Facing::Side(edge) if is_inner(edge)) { interior } else { exterior }
        };
        let pieces: Vec<_> = layout
            .footprint()
            .into_iter()
            .flat_map(|footing| within(cover.facets(), &footing).collect::<Vec<_>>())
            .collect();
        Surface::weld_or_separate(&pieces).iter().for_each(|surface| {
            surface.add_solid(builder, Cap::lifted(layout.height()), Cap::level(layout.height()), skin)
        });
    }
}
