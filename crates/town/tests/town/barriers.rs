//! Fences and walls from a map.

use town::meshbuilder::PartKind;
use town::{BuildOptions, BuiltTown, Detail};

use crate::support::{assert_near, bounds, build_with, top_at};

/// A line of 20 m along the x axis, with a node in its middle.
fn barrier(tags: &str, middle_tags: &str) -> BuiltTown {
    let xml = |tags: &str| -> String {
        tags.split_whitespace().map(|tag| format!("<tag k='{}'/>", tag.replace('=', "' v='"))).collect()
    };
    let text = format!(
        "<osm version='0.6'><node id='1' lat='50' lon='10'/><node id='2' lat='50' lon='10.0001395'>{}</node>\
         <node id='3' lat='50' lon='10.000279'/><way id='1'><nd ref='1'/><nd ref='2'/><nd ref='3'/>{}</way></osm>",
        xml(middle_tags),
        xml(tags)
    );
    build_with(&text, Detail::Solid, &BuildOptions::default())
}

#[test]
fn a_barrier_starts_at_its_min_height() {
    let wall = bounds(&barrier("barrier=wall min_height=10 height=11.2", "").objects[0], PartKind::Walls);
    assert_near(wall.min.y, 10.0);
    assert_near(wall.max.y, 11.2);
    let posts = bounds(&barrier("barrier=fence min_height=10 height=11.2", "").objects[0], PartKind::Posts);
    assert_near(posts.min.y, 10.0);
    assert_near(posts.max.y, 11.2);
}

#[test]
fn a_wall_has_its_width_and_is_open_at_its_gate() {
    let town = barrier("barrier=wall height=2 width=1", "barrier=gate width=3");
    assert_near(bounds(&town.objects[0], PartKind::Walls).size().z, 1.0);
    for (x, top) in [(-1.55, 2.0), (-1.45, 0.0), (1.45, 0.0), (1.55, 2.0)] {
        assert_near(top_at(&town, x, 0.0), top);
    }
    let fence = barrier("barrier=fence", "barrier=gate");
    assert!((-20..20).all(|y| top_at(&fence, 0.0, f64::from(y) / 100.0) == 0.0));
}
