//! Fences a paddock on a hillside of the caller's own.

use fence::{Fence, Gate};

fn main() -> Result<(), fence::Error> {
    let mut paddock = Fence::along([(0.0, 0.0), (20.0, 0.0), (20.0, 14.0), (0.0, 14.0)]);
    paddock.closed = true;
    paddock.post.tilt = 4.0;
    paddock.path[0].gates.push(Gate::new(8.0, 2.4).with_swing(35.0));
    let built = paddock.build(|x, y| 0.2 * x + (y / 4.0).sin())?;
    for (name, mesh) in [("posts", built.posts), ("rails", built.rails)] {
        println!("{name}: {} triangles, {}", mesh.triangle_count(), mesh.faults());
    }
    Ok(())
}
