//! Formats that are known but not read, and how to convert each.

use std::fmt;
use std::path::Path;

/// A format that gable does not read. It displays as in "a GeoPackage".
///
/// ```
/// let Err(footprint::Error::Foreign(format)) = footprint::read(b"<kml/>", &Default::default()) else { panic!() };
/// assert_eq!(format.to_string(), "KML");
/// assert!(format.advice("town.kml".as_ref()).contains("ogr2ogr"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ForeignFormat {
    name: &'static str,
    /// What to do, in which `FILE` stands for the file.
    advice: &'static str,
    /// Whether it was found inside a compressed file.
    is_packed: bool,
}

const OGR: &str = "convert it with GDAL: `ogr2ogr -f GeoJSON -t_srs EPSG:4326 converted.geojson FILE`";
const OGR_LAYERS: &str = "convert it with GDAL: `ogr2ogr -f GeoJSON -t_srs EPSG:4326 converted.geojson FILE`, \
                          and add a layer's name if it has several";
/// For formats that seldom say what their coordinate system is.
const OGR_PLAIN: &str = "convert it with GDAL: `ogr2ogr -f GeoJSON converted.geojson FILE`";
const OGR_ZIP: &str = "unzip it; a shapefile in it converts with GDAL: \
                       `ogr2ogr -f GeoJSON -t_srs EPSG:4326 converted.geojson /vsizip/FILE`";
const TO_PNG: &str = "convert it with ImageMagick: `convert FILE converted.png`";

impl ForeignFormat {
    pub(crate) const GEOPACKAGE: Self = Self::new("a GeoPackage", OGR_LAYERS);
    pub(crate) const SQLITE: Self = Self::new("an SQLite database", OGR_LAYERS);
    pub(crate) const SHAPEFILE: Self = Self::new("a shapefile", OGR);
    pub(crate) const DBASE: Self = Self::new("the table of a shapefile", OGR);
    pub(crate) const PRJ: Self = Self::new(
        "the coordinate system of a shapefile or grid",
        "name the file beside it; a shapefile converts with GDAL: \
         `ogr2ogr -f GeoJSON -t_srs EPSG:4326 converted.geojson IN.shp`",
    );
    pub(crate) const MAPINFO: Self = Self::new("a MapInfo table", OGR);
    pub(crate) const FLATGEOBUF: Self = Self::new("FlatGeobuf", OGR);
    pub(crate) const PARQUET: Self = Self::new("Parquet", OGR);
    pub(crate) const ARROW: Self = Self::new("an Arrow file", OGR);
    pub(crate) const PMTILES: Self = Self::new("a PMTiles archive", OGR_LAYERS);
    pub(crate) const ESRI_JSON: Self = Self::new("Esri JSON", OGR);
    pub(crate) const TOPOJSON: Self = Self::new("TopoJSON", OGR_PLAIN);
    pub(crate) const KML: Self = Self::new("KML", OGR_LAYERS);
    pub(crate) const GML: Self = Self::new("GML", OGR_LAYERS);
    pub(crate) const GPX: Self =
        Self::new("GPX", "convert it with GDAL: `ogr2ogr -f GeoJSON converted.geojson FILE tracks`");
    pub(crate) const DXF: Self = Self::new("a DXF drawing", OGR_PLAIN);
    pub(crate) const CSV: Self = Self::new(
        "CSV",
        "convert it with GDAL: \
         `ogr2ogr -f GeoJSON -oo GEOM_POSSIBLE_NAMES='WKT,geom*,the_geom' -oo KEEP_GEOM_COLUMNS=NO converted.geojson FILE`",
    );
    pub(crate) const CITYJSON: Self =
        Self::new("CityJSON", "it holds meshes already; convert it with cjio: `cjio FILE export glb converted.glb`");
    pub(crate) const O5M: Self = Self::new("o5m", "convert it: `osmium cat -F o5m FILE -o converted.osm.pbf`");
    pub(crate) const OPL: Self = Self::new("OSM OPL", "convert it: `osmium cat -F opl FILE -o converted.osm.pbf`");
    pub(crate) const OSM_CHANGE: Self = Self::new(
        "a list of changes to OSM data",
        "apply it to an extract: `osmium apply-changes extract.osm.pbf FILE -o converted.osm.pbf`",
    );
    pub(crate) const ODD_PBF: Self = Self::new(
        "OSM PBF with another compression than zlib",
        "convert it: `osmium cat -F pbf FILE -o converted.osm.pbf`",
    );
    pub(crate) const ZIP: Self = Self::new("a zip archive", OGR_ZIP);
    pub(crate) const TAR: Self = Self::new("a tar archive", "unpack it: `tar -xf FILE`");
    pub(crate) const SEVEN_ZIP: Self = Self::new("a 7-Zip archive", "unpack it: `7z x FILE`");
    pub(crate) const RAR: Self = Self::new("a RAR archive", "unpack it: `unrar x FILE`");
    pub(crate) const XZ: Self = Self::new("compressed with xz", "unpack it: `xz -dc FILE > unpacked`");
    pub(crate) const ZSTD: Self = Self::new("compressed with Zstandard", "unpack it: `zstd -dc FILE > unpacked`");
    pub(crate) const LZ4: Self = Self::new("compressed with LZ4", "unpack it: `lz4 -dc FILE > unpacked`");
    pub(crate) const WEBP: Self = Self::new("a WebP picture", TO_PNG);
    pub(crate) const JPEG_2000: Self = Self::new("a JPEG 2000 picture", TO_PNG);
    pub(crate) const SVG: Self = Self::new("an SVG drawing", TO_PNG);
    pub(crate) const PDF: Self = Self::new("a PDF", "convert it with Poppler: `pdftoppm -png FILE converted`");
    pub(crate) const HTML: Self =
        Self::new("a web page", "a server may have sent it in place of the map; read it, and download the map again");

    const fn new(name: &'static str, advice: &'static str) -> Self {
        Self { name, advice, is_packed: false }
    }

    pub(crate) fn packed(self) -> Self {
        Self { is_packed: true, ..self }
    }

    /// What to do with a file of this format, with the shell command that does it.
    pub fn advice(&self, file: &Path) -> String {
        // tar finds out about compression by itself.
        if self.is_packed && self.name != Self::TAR.name {
            let unpacked = quoted(&file.with_extension(""));
            return format!("decompress it, then {}", self.advice.replace("FILE", &unpacked));
        }
        self.advice.replace("FILE", &quoted(file))
    }
}

impl fmt::Display for ForeignFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// A path as one word for a shell.
fn quoted(path: &Path) -> String {
    let text = path.to_string_lossy();
    if text.chars().all(|letter| letter.is_alphanumeric() || "./_-:".contains(letter)) {
        return text.into();
    }
    format!("'{}'", text.replace('\'', r"'\''"))
}
