//! Pictures of footprints. Most files are written by GDAL, in `files/make.sh`.

mod fuzz;
#[path = "../../../raster/tests/fuzzer/mod.rs"]
mod fuzzer;
mod reading;
mod tracing;
