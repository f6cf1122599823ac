//! Elevation files. Most are written by GDAL, in `files/make.sh`.

mod fuzz;
mod geotiff;
mod heights;
mod others;
mod support;
