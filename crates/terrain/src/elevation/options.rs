//! What a caller knows of a file beyond its bytes.

/// How [`Elevation::read`](crate::Elevation::read) reads a file.
///
/// ```
/// let mut options = terrain::ReadOptions::named("island.r16");
/// options.columns = Some(3);
///
/// assert_eq!(terrain::Elevation::read(&[0; 12], &options)?.dimensions(), (3, 2));
/// # Ok::<(), terrain::ReadError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The file's name. Only that tells an `.hgt`, `.r16` or `.raw`, and where an `.hgt` lies. Default empty.
    pub name: String,
    /// The text of the `.prj` file beside an ASCII grid. Default none: its units are guessed.
    pub projection: Option<String>,
    /// Samples in a row of a file without a header. Default none: it is square.
    pub columns: Option<usize>,
    /// How the colours of a TIFF encode heights. Default none: it holds plain heights.
    pub encoding: Option<Encoding>,
}

impl ReadOptions {
    /// The defaults, for a file of this name.
    pub fn named(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// Whether the name is that of a file without a header, to which [`columns`](Self::columns) applies.
    pub fn is_headerless(&self) -> bool {
        matches!(self.extension().as_str(), "hgt" | "r16" | "raw")
    }

    /// In lower case, and less any `.gz`.
    pub(super) fn extension(&self) -> String {
        let name = self.name.to_ascii_lowercase();
        let (_, extension) = name.trim_end_matches(".gz").rsplit_once('.').unwrap_or_default();
        extension.into()
    }
}

/// How the 24 bits of a colour stand for a height. See [`Elevation::from_colors`](crate::Elevation::from_colors).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// Mapbox's and MapTiler's: tenths of a metre from −10,000 m.
    TerrainRgb,
    /// Mapzen's: 256ths of a metre from −32,768 m.
    Terrarium,
}

impl Encoding {
    /// The metres that black stands for.
    pub(super) fn offset(self) -> f64 {
        match self {
            Self::TerrainRgb => -10_000.0,
            Self::Terrarium => -32_768.0,
        }
    }

    /// The metres that one step of red, of green and of blue adds.
    pub(super) fn steps(self) -> [f64; 3] {
        match self {
            Self::TerrainRgb => [6553.6, 25.6, 0.1],
            Self::Terrarium => [256.0, 1.0, 1.0 / 256.0],
        }
    }

    /// Not a number for a transparent pixel.
    pub(super) fn height(self, [red, green, blue, alpha]: [u8; 4]) -> f32 {
        if alpha == 0 {
            return f32::NAN;
        }
        let channels = [red, green, blue].into_iter().zip(self.steps());
        (self.offset() + channels.map(|(value, step)| f64::from(value) * step).sum::<f64>()) as f32
    }
}
