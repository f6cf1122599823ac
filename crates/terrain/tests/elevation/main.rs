//! Elevation files. Most are written by GDAL, in `files/make.sh`.

mod fuzz;
#[path = "../../../raster/tests/fuzzer/mod.rs"]
mod fuzzer;
mod geotiff;
mod heights;
mod others;
mod support;
