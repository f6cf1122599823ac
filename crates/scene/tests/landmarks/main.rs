//! What mills, castles, shops and stilt houses are made of, by measurement.

mod battlements;
mod boards;
mod fixtures;
mod gutters;
mod piece_groups;
mod stilts;
mod support;
mod terraces;
