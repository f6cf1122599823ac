//! 3D Tiles 1.1: a tree of GLB files, which a viewer streams by distance.
//!
//! The plan is cut into quarters until each square is light enough at level 2. Each such tile is refined by tiles at
//! level 1, which are cut smaller again if they must be, and those by tiles in full detail. An object goes whole to
//! the square that its middle is in, and the ground is clipped at the squares' sides.
//!
//! A tile is built, written and forgotten before the next. Files are named by their content and `tileset.json` is
//! replaced last, so the old tileset is whole until the new one is.

mod clip;
mod folder;
mod globe;
mod square;

use std::path::Path;
use std::sync::Arc;

use meshbuilder::{Bounds, Catalogue, CatalogueEntry, Lod, Model, Object};
use serde_json::{Value, json};

use self::folder::Folder;
use self::square::Square;
use crate::error::{Error, Warning};
use crate::file::write_atomically;
use crate::glb::{self, PngCache};
use crate::options::Options;

/// The triangles that a tile aims to stay under.
const TILE_TRIANGLES: f64 = 150_000.0;
/// Metres along the side of a square that is not cut further.
const SMALLEST_SQUARE: f64 = 16.0;
/// Metres to which compressed tiles are rounded. One grid for all keeps their seams shut.
const TILE_GRID: f64 = 1.0 / 1024.0;
/// Metres by which a tile's box is grown, for the rounding of its positions.
const BOX_MARGIN: f64 = 0.25;

/// What the tiles of one level of detail are like.
struct Level {
    /// Of the full triangles, for the estimate.
    share: f64,
    /// Metres by which it is wrong.
    error: f64,
    /// Metres that a pixel of its pictures may cover.
    widest_pixel: f64,
}

/// With a viewer's usual 16 pixels of error, level 1 comes in at about 400 m and full detail at about 100 m.
const LEVELS: [Level; Lod::ALL.len()] = [
    Level { share: 1.0, error: 0.0, widest_pixel: 0.02 },
    Level { share: 0.2, error: 1.2, widest_pixel: 0.1 },
    Level { share: 0.05, error: 4.5, widest_pixel: 0.4 },
];

/// What has been written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tileset {
    /// How many GLB files it has.
    pub tiles: usize,
    /// The triangles of those in full detail.
    pub triangles: usize,
    /// Whether it is placed on the globe.
    pub is_on_globe: bool,
    /// Those of all tiles, each once.
    pub warnings: Vec<Warning>,
}

/// Writes a catalogue as 3D Tiles: `path`, such as `city/tileset.json`, and the tiles in a folder beside it, such as
/// `city/tileset-tiles`. The options hold for each tile, and those below full detail are merged.
/// If anything fails, the old tileset stays whole.
pub fn write_tileset(catalogue: &dyn Catalogue, path: &Path, options: &Options) -> Result<Tileset, Error> {
    let entries = catalogue.entries();
    let ground: [_; LEVELS.len()] =
        std::array::from_fn(|level| clip::with_solids_apart(catalogue.ground(Lod::ALL[level])));
    let folder = Folder::beside(path)?;
    // Most pictures are in many tiles, so they are worth making small.
    let pngs = PngCache::new(true);
    let mut writer = Writer { catalogue, options, entries: &entries, folder, pngs, written: Tileset::default() };
    let mut tiles = vec![];
    if let Some(square) = Square::round(&entries, &ground[0]) {
        let all = Contents { square, entries: (0..entries.len()).collect(), ground: ground.to_vec() };
        tiles = writer.tiles(all, Lod::ALL.len() - 1)?;
    }

    let mut root = Tile::round(tiles).to_json();
    root["refine"] = "REPLACE".into();
    if let Some(location) = catalogue.geolocation() {
        root["transform"] = json!(globe::transform(location));
        writer.written.is_on_globe = true;
    }
    let mut asset = json!({"version": "1.1", "extras": {"generator": "gable"}});
    if let Some(copyright) = catalogue.copyright() {
        asset["extras"]["copyright"] = copyright.into();
    }
    let document = json!({"asset": asset, "geometricError": root["geometricError"], "root": root});
    write_atomically(path, |out| out.write_all(document.to_string().as_bytes()))?;
    writer.folder.commit();
    Ok(writer.written)
}

/// What lies in a square.
struct Contents {
    square: Square,
    entries: Vec<usize>,
    /// For each level that is still to be written, from full detail on.
    ground: Vec<Vec<Arc<Object>>>,
}

struct Tile {
    /// In the model's own axes.
    bounds: Option<Bounds>,
    error: f64,
    uri: Option<String>,
    children: Vec<Tile>,
}

impl Tile {
    /// One that has nothing of its own, and is so wrong that a viewer always goes on to its children.
    fn round(children: Vec<Self>) -> Self {
        let bounds = children.iter().filter_map(|child| child.bounds).reduce(Bounds::union);
        let worst = children.iter().map(|child| child.error).fold(0.0, f64::max);
        Self { bounds, error: bounds.map_or(0.0, |bounds| bounds.size().length()).max(worst), uri: None, children }
    }

    fn to_json(&self) -> Value {
        let (middle, half) = self.bounds.map(|own| (own.center(), own.size() / 2.0 + BOX_MARGIN)).unwrap_or_default();
        // Tiles have Z up, and turn a GLB to that by themselves.
        let volume = [middle.x, -middle.z, middle.y, half.x, 0.0, 0.0, 0.0, half.z, 0.0, 0.0, 0.0, half.y];
        let mut tile = json!({"boundingVolume": {"box": volume}, "geometricError": self.error});
        if let Some(uri) = &self.uri {
            tile["content"] = json!({"uri": uri});
        }
        if !self.children.is_empty() {
            tile["children"] = self.children.iter().map(Self::to_json).collect();
        }
        tile
    }
}

struct Writer<'a> {
    catalogue: &'a dyn Catalogue,
    options: &'a Options,
    entries: &'a [CatalogueEntry],
    folder: Folder,
    pngs: PngCache,
    written: Tileset,
}

impl Writer<'_> {
    /// The tiles that show a square at a level.
    fn tiles(&mut self, mut contents: Contents, level: usize) -> Result<Vec<Tile>, Error> {
        let Level { share, error, .. } = LEVELS[level];
        let objects: u64 = contents.entries.iter().map(|&entry| self.entries[entry].triangles).sum();
        let ground: usize = contents.ground[level].iter().map(|object| object.triangle_count()).sum();
        let is_heavy = share * objects as f64 + ground as f64 > TILE_TRIANGLES;
        let can_be_cut = contents.entries.len() > 1 || ground as f64 > TILE_TRIANGLES;
        if is_heavy && can_be_cut && contents.square.side > SMALLEST_SQUARE {
            let mut tiles = vec![];
            for quarter in contents.square.quarters() {
                tiles.extend(self.tiles(self.within(&contents, quarter), level)?);
            }
            return Ok(if level + 1 == LEVELS.len() { vec![Tile::round(tiles)] } else { tiles });
        }

        let ground = contents.ground.pop().unwrap_or_default();
        let mut tile = self.write(&contents.entries, ground, Lod::ALL[level])?;
        tile.error = error;
        if level > 0 {
            tile.children = self.tiles(contents, level - 1)?;
        }
        tile.bounds = tile.children.iter().filter_map(|child| child.bounds).chain(tile.bounds).reduce(Bounds::union);
        Ok(if tile.bounds.is_some() { vec![tile] } else { vec![] })
    }

    fn within(&self, contents: &Contents, square: Square) -> Contents {
        let entries = contents.entries.iter().copied().filter(|&entry| square.holds(self.entries[entry].at)).collect();
        Contents { square, entries, ground: contents.ground.iter().map(|objects| clip::to(square, objects)).collect() }
    }

    fn write(&mut self, entries: &[usize], ground: Vec<Arc<Object>>, lod: Lod) -> Result<Tile, Error> {
        let mut model = Model::default();
        model.objects = self.catalogue.build(entries, lod).ok_or(Error::NotBuilt)?;
        model.objects.extend(ground);
        model.copyright = self.catalogue.copyright();
        let mut tile = Tile { bounds: model.bounds(), error: 0.0, uri: None, children: vec![] };
        if tile.bounds.is_some() {
            let mut bytes = vec![];
            // From afar there are many objects in view, and none is picked.
            let mut options = self.options.clone().with_merge(self.options.merge || lod != Lod::Full);
            if options.compress {
                options.grid.get_or_insert(TILE_GRID);
            }
            // Each tile holds its own pictures, so that it is valid by itself.
            self.pngs.widest_pixel = Some(LEVELS[lod as usize].widest_pixel);
            for warning in glb::write(&model, &options, &mut self.pngs, &mut bytes)? {
                if !self.written.warnings.contains(&warning) {
                    self.written.warnings.push(warning);
                }
            }
            tile.uri = Some(self.folder.add_tile(&bytes)?);
            self.written.tiles += 1;
            if lod == Lod::Full {
                self.written.triangles += model.triangle_count();
            }
        }
        Ok(tile)
    }
}
