//! The scene that a map, a picture or an elevation file stands for.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use footprint::{Bounds, FileKind};
use glam::DVec2;
use town::Detail;

use crate::files;
use crate::nodes::{is_elevation_file, is_map_name, is_picture};
use crate::source::Source;

/// What a map's town takes besides its buildings.
const SURROUNDINGS: [&str; 3] = ["streets", "land", "trees"];

/// How a map or picture is built when it is loaded in place of a scene.
///
/// ```
/// let mut options = scene::MapOptions::default();
/// options.detail = Some(scene::Detail::Solid);
/// options.bounds = Some(scene::Bounds::new(11.555, 50.025, 11.585, 50.045).unwrap());
///
/// let mut loader = scene::Loader::new();
/// loader.set_map_options(options);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct MapOptions {
    /// Default none: facades.
    pub detail: Option<Detail>,
    /// The part that is built, in the map's coordinates. Default none: all.
    pub bounds: Option<Bounds>,
    /// The point of the map that becomes (0, 0). Default none: the middle of the bounds, or of the map.
    pub origin: Option<DVec2>,
    /// An elevation file for the ground, by its path from the working directory. Default none.
    pub heightmap: Option<PathBuf>,
    /// Whether streets, land, trees, fences and walls are left out. Default false.
    pub buildings_only: bool,
}

/// Some [`MapOptions`] were set for a file that is no map or picture. Its text says what to write instead.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NotAMap(String);

impl std::fmt::Display for NotAMap {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for NotAMap {}

impl MapOptions {
    /// Refuses a file on which they would have no effect, unless none is set.
    pub fn check(&self, path: &Path) -> Result<(), NotAMap> {
        if *self == Self::default() || is_town_file(path) {
            return Ok(());
        }
        let written = |text: &str| format!("{text:?}");
        let children = self.children(self.heightmap.as_deref(), written);
        let children: String = children.iter().map(|child| format!("; {child}")).collect();
        let without = if self.buildings_only { ", without `streets`, `land` and `trees`" } else { "" };
        let town = format!("town{} {{ source …{children} }}", self.properties(self.detail));
        Err(NotAMap(format!("`{}` is no map or picture; in a scene, write `{town}`{without}", path.display())))
    }

    fn properties(&self, detail: Option<Detail>) -> String {
        let detail = match detail {
            Some(Detail::Solid) => " detail=\"solid\"",
            Some(Detail::Hollow) => " detail=\"hollow\"",
            Some(_) => " detail=\"facade\"",
            None => "",
        };
        let barriers = if self.buildings_only { " barriers=#false" } else { "" };
        format!("{detail}{barriers}")
    }

    fn children(&self, heightmap: Option<&Path>, quoted: fn(&str) -> String) -> Vec<String> {
        let point = |point: DVec2| format!("{:?} {:?}", point.x, point.y);
        let mut children = vec![];
        if let Some(bounds) = self.bounds {
            children.push(format!("bounds {} {}", point(bounds.low()), point(bounds.high())));
        }
        if let Some(origin) = self.origin {
            children.push(format!("origin {}", point(origin)));
        }
        if let Some(path) = heightmap {
            children.push(format!("heightmap {}", quoted(&path.to_string_lossy())));
        }
        children
    }
}

fn is_town_file(path: &Path) -> bool {
    let is_known = !matches!(files::kind_of(path), FileKind::Text | FileKind::Binary);
    !is_elevation_file(path) && (is_known || is_picture(path) || is_map_name(path))
}

/// One town for a map or picture, and one terrain for an elevation file. `None` for any other file.
pub fn implied_scene(path: &Path, options: &MapOptions) -> Option<Arc<Source>> {
    let file = path.file_name()?.to_string_lossy();
    let name = escaped(file.split('.').find(|part| !part.is_empty())?);
    let file = escaped(&file);
    let text = if is_elevation_file(path) {
        format!("terrain {name} {{ heightmap {file} }}")
    } else if is_town_file(path) {
        // A relative path in the scene would start from the map's folder.
        let heightmap = options.heightmap.as_ref().map(|own| std::path::absolute(own).unwrap_or_else(|_| own.clone()));
        let mut children = vec![format!("source {file}")];
        children.extend(options.children(heightmap.as_deref(), escaped));
        if !options.buildings_only && !is_picture(path) {
            children.extend(SURROUNDINGS.map(String::from));
        }
        let properties = options.properties(Some(options.detail.unwrap_or(Detail::Facade)));
        format!("town {name}{properties} {{ {} }}", children.join("; "))
    } else {
        return None;
    };
    Some(Source::with(path.into(), &text, true))
}

/// In quotes, with every character as `\u{…}`, so that no file name can end the string that it stands in.
fn escaped(text: &str) -> String {
    format!("\"{}\"", text.escape_unicode())
}
