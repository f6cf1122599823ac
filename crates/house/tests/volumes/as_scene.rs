//! A seeded house as one line of a scene, to look at when it fails.

use house::{House, Rise};

pub fn as_scene(house: &House) -> String {
    let floors = if house.floors.is_some() { "floors; " } else { "" };
    let mut text = format!("house {}windows; joinery pane=0; foundation; {floors}", body(house));
    for wing in &house.wings {
        text += &format!(
            "wing x={} y={} turn={} storey={} {}}}; ",
            wing.at.x,
            wing.at.y,
            wing.turn,
            wing.storey,
            body(&wing.body)
        );
    }
    text + "}"
}

/// Its properties, and its children without the closing brace.
fn body(house: &House) -> String {
    let House { ply, height, posts, options, .. } = house;
    let mut text = format!("ply={ply} height={height} storeys={} posts=#{posts} {{ ", options.storeys);
    for wall in &house.walls {
        text += &format!("wall {} {} bulge={}; ", wall.corner.x, wall.corner.y, wall.bulge);
    }
    if let Some(roof) = &house.roof
        && let Rise::Pitch(pitch) = roof.rise
    {
        let shape = roof.shape.name();
        let dormers = house.dormers.first().map(|dormer| format!("dormers {:?} every=3", dormer.shape).to_lowercase());
        let dormers = dormers.unwrap_or_default();
        text += &format!(
            "roof {shape} pitch={} overhang={} parapet={} {{ {dormers} }}; ",
            pitch.max(1.0),
            roof.overhang_side,
            roof.parapet
        );
    }
    if let Some(trim) = &house.trim {
        text += &format!(
            "trim timbers=#{} quoins=#{} bands=#{} cornice=#{}; ",
            trim.timbers, trim.quoins, trim.bands, trim.cornice
        );
    }
    text
}
