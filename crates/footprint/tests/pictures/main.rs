//! Pictures of footprints. Most files are written by GDAL, in `files/make.sh`.

mod fuzz;
mod reading;
mod tracing;
