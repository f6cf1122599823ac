//! Plans for houses of several volumes, whose storeys differ.

mod checks;
mod houses;
mod shapes;
