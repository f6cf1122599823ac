//! What a game asks of a file, measured by reading it back.

mod nodes;
mod support;
