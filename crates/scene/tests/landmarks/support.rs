use scene::meshbuilder::{Bounds, Mesh, Object, PartKind};

/// The objects of a scene, all of whose parts must be sound.
pub fn objects(text: &str) -> Vec<Object> {
    let model = scene::load_str(text).unwrap();
    for part in model.objects.iter().flat_map(|object| &object.parts) {
        assert!(part.faults().is_sound(), "{text}");
    }
    model.objects.iter().map(|object| Object::clone(object)).collect()
}

pub fn mesh(object: &Object, kind: PartKind) -> &Mesh {
    &object.parts.iter().find(|part| part.kind == kind).unwrap().mesh
}

/// Those of a part in the world.
pub fn bounds(object: &Object, kind: PartKind) -> Bounds {
    mesh(object, kind).bounds().unwrap().transformed(object.placement.transform())
}

/// That of a part of a scene's first object.
pub fn volume(text: &str, kind: PartKind) -> f64 {
    mesh(&objects(text)[0], kind).volume()
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 2e-3, "{found} is not {expected}");
}
