//! The command line. The doc comments on its commands and fields are the text of `--help`.

use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use meshbuilder::glam::DVec2;
use meshbuilder::{Color, Lod, Variant};

use crate::progress::ProgressBar;

/// Pixels along the longest side that `render` takes.
const LONGEST_SIDE: u32 = 8192;

/// Houses, roofs, fences and towns from a short KDL file.
#[derive(Parser)]
#[command(
    version,
    after_help = "\
Examples:
  gable new farm.kdl                  write a scene to start from
  gable view farm.kdl                 see it, and see each save
  gable build farm.kdl -o farm.glb    export it

Exit status: 0 on success (warnings included), 1 on bad input, 2 on bad usage."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Show a scene in a window that follows each save
    #[command(after_help = "Example:\n  gable view farm.kdl\n\nPress H in the window for its keys.")]
    View(Input),
    /// Export a scene as .glb, .obj or .stl, or as 3D Tiles to DIR/tileset.json
    #[command(
        after_help = "Examples:\n  gable build farm.kdl -o farm.glb\n  gable build farm.kdl -o game/farm.glb --watch --collision"
    )]
    Build(Build),
    /// Save the viewer's picture of a scene, with no display
    #[command(
        after_help = "Examples:\n  gable render farm.kdl -o farm.png\n  gable render farm.kdl -o plan.png --top --hide-roofs --size 1000x1000"
    )]
    Render(Render),
    /// Report mistakes, then triangles, volume and soundness per object
    #[command(after_help = "Example:\n  gable check farm.kdl --json")]
    Check(Check),
    /// Draw the floor plans of a scene's houses
    #[command(
        after_help = "Examples:\n  gable plan villa.kdl -o villa.svg\n  gable plan villa.kdl -o villa.geojson --seed 4"
    )]
    Plan(Plan),
    /// Find the outlines in a picture of footprints
    #[command(
        after_help = "Examples:\n  gable trace map.png -o map.geojson --pixel 0.5\n  gable trace map.png -o village.kdl --color '#d9d0c9'"
    )]
    Trace(Trace),
    /// Serve an editor with mistakes, completion and help, by the Language Server Protocol
    #[command(after_help = "Example, as the command that an editor starts for .kdl files:\n  gable lsp")]
    Lsp {
        /// Talk on stdin and stdout, as it always does; some editors pass this
        #[arg(long)]
        stdio: bool,
    },
    /// Write a short scene to start from
    #[command(after_help = "Example:\n  gable new farm.kdl")]
    New {
        /// The file to write; it must not exist
        file: PathBuf,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  gable completions bash > ~/.local/share/bash-completion/completions/gable")]
    Completions { shell: clap_complete::Shell },
}

impl Command {
    /// The scene that it was told to load.
    pub fn input(&self) -> Option<&Input> {
        match self {
            Self::View(input) | Self::Build(Build { input, .. }) | Self::Render(Render { input, .. }) => Some(input),
            Self::Check(Check { input, .. }) | Self::Plan(Plan { input, .. }) => Some(input),
            Self::Trace(_) | Self::Lsp { .. } | Self::New { .. } | Self::Completions { .. } => None,
        }
    }

    /// The path that it was told to write.
    pub fn output(&self) -> Option<&Path> {
        match self {
            Self::Build(Build { output, .. }) | Self::Render(Render { output, .. }) => Some(output),
            Self::Plan(Plan { output, .. }) | Self::Trace(Trace { output, .. }) => Some(output),
            Self::New { file } => Some(file),
            Self::View(_) | Self::Check(_) | Self::Lsp { .. } | Self::Completions { .. } => None,
        }
    }
}

#[derive(Args)]
pub struct Input {
    /// A scene, or a map (GeoJSON or OSM) or picture taken as a town
    pub input: PathBuf,
    /// Use this seed in place of the scene's
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// The level of detail: 0 is all, 1 the outside only, and 2 a painted shell
    #[arg(long, value_name = "LEVEL", default_value_t = 0, value_parser = clap::value_parser!(u8).range(0..=2))]
    pub lod: u8,
    /// For a map: how much of each building is built [default: facade]
    #[arg(long, value_enum)]
    pub detail: Option<DetailArgument>,
    /// For a map: build only this part, in its own coordinates
    #[arg(long, value_name = "W,S,E,N", value_parser = bounds, allow_hyphen_values = true)]
    pub bounds: Option<scene::Bounds>,
    /// For a map: the point of it that becomes (0, 0) [default: the middle]
    #[arg(long, value_name = "X,Y", value_parser = origin, allow_hyphen_values = true)]
    pub origin: Option<DVec2>,
    /// For a map: take its ground from a GeoTIFF, .hgt or .asc
    #[arg(long, value_name = "FILE")]
    pub heightmap: Option<PathBuf>,
    /// For a map: leave out streets, land, trees, fences and walls
    #[arg(long)]
    pub buildings_only: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum DetailArgument {
    /// A closed block and its roof
    Solid,
    /// The same, with painted windows and a door
    Facade,
    /// Real walls, openings and floors
    Hollow,
}

impl Input {
    pub fn map_options(&self) -> scene::MapOptions {
        let mut options = scene::MapOptions::default();
        options.detail = self.detail.map(|detail| match detail {
            DetailArgument::Solid => scene::Detail::Solid,
            DetailArgument::Facade => scene::Detail::Facade,
            DetailArgument::Hollow => scene::Detail::Hollow,
        });
        options.bounds = self.bounds;
        options.origin = self.origin;
        options.heightmap.clone_from(&self.heightmap);
        options.buildings_only = self.buildings_only;
        options
    }

    pub fn variant(&self) -> Variant {
        Variant::default().with_lod(Lod::ALL[usize::from(self.lod)])
    }

    /// A loader with these options, which shows its progress.
    pub fn loader(&self) -> scene::Loader {
        let mut loader = scene::Loader::new();
        loader.set_seed(self.seed);
        loader.set_variant(self.variant());
        loader.set_map_options(self.map_options());
        let bar = ProgressBar::new();
        loader.on_progress(move |done, total| bar.update(done, total));
        loader
    }
}

#[derive(Args)]
pub struct Build {
    #[command(flatten)]
    pub input: Input,
    /// The file to write; its extension picks the format
    #[arg(short, long, value_name = "OUT", value_parser = ending_in(&["glb", "obj", "stl", "json"]))]
    pub output: PathBuf,
    /// Keep running, and export again after each save
    #[arg(long)]
    pub watch: bool,
    /// Join all meshes by material
    #[arg(long)]
    pub merge: bool,
    /// Join meshes by material within squares of this side
    #[arg(long, value_name = "METRES", allow_negative_numbers = true)]
    pub chunk: Option<f64>,
    /// Quantise and compress with meshopt, for the web; Godot and Bevy cannot read that
    #[arg(long)]
    pub compress: bool,
    /// For --compress: round positions to at most this step [default: 1/1024; coarser for a large --merge]
    #[arg(long, value_name = "METRES", requires = "compress", allow_negative_numbers = true)]
    pub grid: Option<f64>,
    /// Add a second set of UVs, for baked light
    #[arg(long)]
    pub lightmap: bool,
    /// End part names in -col, so that Godot gives them collision
    #[arg(long)]
    pub collision: bool,
    /// Add simple, unseen meshes for physics, whose names end in -colonly
    #[arg(long)]
    pub colliders: bool,
    /// Make each door leaf and gate a node with its origin on the hinge
    #[arg(long)]
    pub hinged: bool,
    /// For an STL: z is up and y north, as slicers expect
    #[arg(long)]
    pub z_up: bool,
}

impl Build {
    pub fn options(&self) -> export::Options {
        export::Options::default()
            .with_merge(self.merge)
            .with_collision(self.collision)
            .with_z_up(self.z_up)
            .with_chunk(self.chunk)
            .with_compress(self.compress)
            .with_grid(self.grid)
            .with_lightmap(self.lightmap)
    }

    pub fn loader(&self) -> scene::Loader {
        let mut loader = self.input.loader();
        loader.set_variant(self.input.variant().with_colliders(self.colliders).with_hinged(self.hinged));
        loader
    }
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub input: Input,
    /// Print the report, diagnostics included, as JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Render {
    #[command(flatten)]
    pub input: Input,
    /// The picture to write: .png or .jpg
    #[arg(short, long, value_name = "OUT", value_parser = ending_in(&["png", "jpg", "jpeg"]))]
    pub output: PathBuf,
    /// Pixels across and down
    #[arg(long, value_name = "WxH", default_value = "1280x720", value_parser = size)]
    pub size: [u32; 2],
    /// Look through this `camera` node [default: the first]
    #[arg(long, value_name = "NAME", group = "viewpoint")]
    pub camera: Option<String>,
    /// Frame what is built from this direction: degrees clockwise from north, and above the horizon
    #[arg(long, value_name = "AZIMUTH,ALTITUDE", group = "viewpoint", value_parser = direction, allow_hyphen_values = true)]
    pub from: Option<Direction>,
    /// Frame everything from above, north up
    #[arg(long, group = "viewpoint")]
    pub top: bool,
    /// Draw the edges of triangles
    #[arg(long)]
    pub wireframe: bool,
    /// Draw the backs of faces in red
    #[arg(long)]
    pub back_faces: bool,
    /// Leave out roofs, and the ceilings under them
    #[arg(long)]
    pub hide_roofs: bool,
    /// Cut each building open at this storey; the ground floor is 0
    #[arg(long, value_name = "N")]
    pub storey: Option<u32>,
    /// Draw a metre grid on level faces
    #[arg(long)]
    pub grid: bool,
}

#[derive(Args)]
pub struct Plan {
    #[command(flatten)]
    pub input: Input,
    /// The file to write: .svg, or .geojson for rooms and doors as data
    #[arg(short, long, value_name = "OUT", value_parser = ending_in(&["svg", "geojson", "json"]))]
    pub output: PathBuf,
}

#[derive(Args)]
pub struct Trace {
    /// A PNG, GIF, JPEG, TIFF or BMP file; its bottom-left corner is (0, 0)
    pub picture: PathBuf,
    /// The file to write: .geojson, .svg, or .kdl for editable houses
    #[arg(short, long, value_name = "OUT", value_parser = ending_in(&["geojson", "json", "kdl", "svg"]))]
    pub output: PathBuf,
    /// The side of a pixel [default: a GeoTIFF's own, or 0.5]
    #[arg(long, value_name = "METRES")]
    pub pixel: Option<f64>,
    /// Which pixels are buildings
    #[arg(long, value_enum, default_value_t = InkArgument::Auto)]
    pub ink: InkArgument,
    /// Only pixels near this colour are buildings
    #[arg(long, value_name = "#RRGGBB", value_parser = color, conflicts_with = "ink")]
    pub color: Option<Color>,
    /// How far a channel may be from --color, from 0 to 1
    #[arg(long, value_name = "SHARE", default_value_t = 0.1, requires = "color")]
    pub tolerance: f64,
    /// Drop specks and pinholes under this area [default: 8 pixels]
    #[arg(long, value_name = "M2")]
    pub least_area: Option<f64>,
    /// How borders become corners [default: fit]
    #[arg(long, value_enum)]
    pub method: Option<MethodArgument>,
    /// For error-sum: the summed distance that a wall may leave out [default: 7]
    #[arg(long, value_name = "PIXELS")]
    pub threshold: Option<f64>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum InkArgument {
    /// All that stand out from the colour of the border
    Auto,
    /// The darker ones
    Dark,
    /// The lighter ones
    Light,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum MethodArgument {
    /// Straight walls, squared where they nearly are
    Fit,
    /// Moore-neighbour tracing, simplified by error sum
    ErrorSum,
}

/// Where `render --from` looks from.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "viewer"), expect(dead_code, reason = "only `render` reads it"))]
pub struct Direction {
    /// Degrees clockwise from north.
    pub azimuth: f64,
    /// Degrees above the horizon.
    pub altitude: f64,
}

fn color(text: &str) -> Result<Color, &'static str> {
    // The `#` may be left out, as a shell takes it for the start of a comment.
    let digits = text.trim_start_matches('#');
    Color::parse(&format!("#{digits}")).ok_or("write it as in '#d9d0c9'")
}

/// A path with one of some extensions, in either case. A stream such as `/dev/stdout` may go without,
/// and each command then writes the first of its formats.
fn ending_in(extensions: &'static [&str]) -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(move |path: PathBuf| {
        let found = path.extension().unwrap_or_default();
        if found.is_empty() && export::Output::new(&path).is_stream() {
            return Ok(path);
        }
        if !extensions.iter().any(|known| found.eq_ignore_ascii_case(known)) {
            return Err(format!("it must end in .{}", extensions.join(", .")));
        }
        Ok(path)
    })
}

fn size(text: &str) -> Result<[u32; 2], String> {
    if let Some((width, height)) = text.split_once(['x', 'X', '×'])
        && let Ok(width @ 1..=LONGEST_SIDE) = width.parse()
        && let Ok(height @ 1..=LONGEST_SIDE) = height.parse()
    {
        return Ok([width, height]);
    }
    Err(format!("write it as in 1280x720, with each side from 1 to {LONGEST_SIDE}"))
}

/// So many finite numbers, with commas between them.
fn numbers<const COUNT: usize>(text: &str) -> Option<[f64; COUNT]> {
    let number = |part: &str| part.trim().parse::<f64>().ok().filter(|number| number.is_finite());
    text.split(',').map(number).collect::<Option<Vec<f64>>>()?.try_into().ok()
}

fn bounds(text: &str) -> Result<scene::Bounds, String> {
    let Some([west, south, east, north]) = numbers(text) else {
        return Err("write west, south, east and north, as in 11.555,50.025,11.585,50.045".into());
    };
    scene::Bounds::new(west, south, east, north).map_err(|error| error.to_string())
}

fn origin(text: &str) -> Result<DVec2, &'static str> {
    numbers(text).map(DVec2::from).ok_or("write longitude and latitude, or east and north, as in 11.57,50.035")
}

fn direction(text: &str) -> Result<Direction, &'static str> {
    if let Some((azimuth, altitude)) = text.split_once(',')
        && let Ok(azimuth @ -360.0..=360.0) = azimuth.trim().parse()
        && let Ok(altitude @ -90.0..=90.0) = altitude.trim().parse()
    {
        return Ok(Direction { azimuth, altitude });
    }
    Err("write it as in 135,25, with the altitude from -90 to 90")
}
