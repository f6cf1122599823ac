//! Flat facets over the plan, joined edge to edge, and the closed solids that they bound.
//!
//! Roofs, gables, floors and foundations all lie over the plan with one top and one bottom at each
//! point. So each is drawn in 2D, as *facets*: polygons that each have a plane for their height.
//! Facets are cut out one by one, and only nearly fit. *Welding* gives corners that nearly coincide
//! one number, and puts each corner into any edge that it lies on. From then on all is exact: two
//! faces are neighbours if they name the same edge, and an edge with no neighbour is the *border*.
//!
//! ```text
//!   facets, on the plan       welded             the solid, from the side
//!
//!   +------+ +------+     3------2------7                 _.-^-._       top
//!   |      | |      |     |      |      |             _.-'_.-^-._'-._
//!   |      | +------+     |      5------6       side |_.-'       '-._| side
//!   |      | +------+     |      |      |                  bottom
//!   +------+ +------+     0------1------4
//!
//!                         the left face gains corner 5
//! ```
//!
//! A solid uses the faces' triangles twice, for its top and its bottom, and joins the two with an
//! upright side along every edge of the border. So it is closed, whatever the facets are.
//!
//! | Step | Where |
//! | --- | --- |
//! | Describe the facets | [`facet`], [`plane`] |
//! | Number their corners, which makes them faces | [`welder`], [`face`], [`rings`] |
//! | Mend junctions, and drop what welding flattened | [`mend`] |
//! | Run those steps, triangulate and check | [`welded`] |
//! | Add top, bottom and sides to a mesh | [`solid`] |

mod face;
pub mod facet;
mod mend;
pub mod plane;
pub mod rings;
pub mod solid;
pub mod welded;
pub mod welder;
