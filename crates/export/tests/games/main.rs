//! What a game asks of a file, measured by reading it back.

mod chunks;
mod compress;
mod lightmap;
mod nodes;
mod support;
