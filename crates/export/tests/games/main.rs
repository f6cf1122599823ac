//! What a game asks of a file, measured by reading it back.

mod chunks;
mod nodes;
mod support;
