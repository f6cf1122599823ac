//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use meshbuilder::Color;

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
    /// Export a scene as .glb, .obj or .stl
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

#[derive(Args)]
pub struct Input {
    /// A scene, or a .geojson, .osm, .pbf or picture taken as a town
    pub input: PathBuf,
    /// Use this seed in place of the scene's
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
}

impl Input {
    pub fn loader(&self) -> scene::Loader {
        let mut loader = scene::Loader::new();
        loader.set_seed(self.seed);
        loader.on_progress(crate::report::progress_bar());
        loader
    }
}

#[derive(Args)]
pub struct Build {
    #[command(flatten)]
    pub input: Input,
    /// The file to write; its extension picks the format
    #[arg(short, long, value_name = "OUT", value_parser = ending_in(&["glb", "obj", "stl"]))]
    pub output: PathBuf,
    /// Keep running, and export again after each save
    #[arg(long)]
    pub watch: bool,
    /// Join all meshes by material
    #[arg(long)]
    pub merge: bool,
    /// End part names in -col, so that Godot gives them collision
    #[arg(long)]
    pub collision: bool,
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
    pub from: Option<[f64; 2]>,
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
    /// The side of a pixel
    #[arg(long, value_name = "METRES", default_value_t = 0.5)]
    pub pixel: f64,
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

fn color(text: &str) -> Result<Color, &'static str> {
    Color::parse(&format!("#{}", text.trim_start_matches('#'))).ok_or("write it as in '#d9d0c9'")
}

fn ending_in(extensions: &'static [&str]) -> impl clap::builder::TypedValueParser<Value = PathBuf> {
    clap::builder::TypedValueParser::try_map(clap::builder::PathBufValueParser::new(), move |path: PathBuf| {
        let known =
            extensions.iter().any(|known| path.extension().is_some_and(|found| found.eq_ignore_ascii_case(known)));
        if known { Ok(path) } else { Err(format!("it must end in .{}", extensions.join(", ."))) }
    })
}

fn size(text: &str) -> Result<[u32; 2], &'static str> {
    let side = |text: &str| text.parse().ok().filter(|side| (1..=8192).contains(side));
    let sides = text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some([side(width)?, side(height)?]));
    sides.ok_or("write it as in 1280x720, with each side from 1 to 8192")
}

fn direction(text: &str) -> Result<[f64; 2], &'static str> {
    let angle = |text: &str, most: f64| text.trim().parse().ok().filter(|angle: &f64| angle.abs() <= most);
    let angles =
        text.split_once(',').and_then(|(azimuth, altitude)| Some([angle(azimuth, 360.0)?, angle(altitude, 90.0)?]));
    angles.ok_or("write it as in 135,25, with the altitude from -90 to 90")
}
