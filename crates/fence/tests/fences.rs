//! Fences measured piece by piece.

use fence::meshbuilder::glam::{DVec2, DVec3};
use fence::meshbuilder::{Bounds, Mesh, to_plan};
use fence::{Crosspiece, Error, Fence, Gate, PostShape, Style};
use oorandom::Rand64;

type Solid = Vec<[DVec3; 3]>;

/// The connected solids of a mesh, which are stored one after another.
fn solids(mesh: &Mesh) -> Vec<Solid> {
    let mut solids: Vec<Solid> = vec![];
    for triangle in mesh.triangles() {
        match solids.last_mut() {
            Some(solid) if solid.iter().flatten().any(|corner| triangle.contains(corner)) => solid.push(triangle),
            _ => solids.push(vec![triangle]),
        }
    }
    solids
}

/// How far a point is outside a convex solid, at least.
fn outside(solid: &Solid, point: DVec3) -> f64 {
    solid.iter().map(|&[a, b, c]| (point - a).dot((b - a).cross(c - a).normalize())).fold(f64::MIN, f64::max)
}

fn bounds(solid: &Solid) -> Bounds {
    Bounds::of(solid.iter().flatten().copied()).unwrap()
}

fn level(_: f64, _: f64) -> f64 {
    0.0
}

/// A fence round the origin, and a steep and bumpy ground for it.
fn random_fence(random: &mut Rand64) -> (Fence, impl Fn(f64, f64) -> f64 + use<>) {
    let corners = random.rand_range(3..7);
    let mut between = |low: f64, high: f64| low + (high - low) * random.rand_float();
    let way = between(-1.0, 1.0).signum() * std::f64::consts::TAU / corners as f64;
    let mut fence = Fence::along((0..corners).map(|i| DVec2::from_angle(way * i as f64) * between(4.0, 12.0)));
    fence.closed = between(0.0, 1.0) < 0.5;
    fence.smooth = between(0.0, 1.0) < 0.3;
    fence.spacing = between(1.0, 3.0);
    fence.seed = between(0.0, 1e6) as u64;
    fence.post.tilt = between(0.0, 15.0);
    fence.post.height_variation = between(0.0, 0.3);
    fence.post.shape = if between(0.0, 1.0) < 0.3 { PostShape::Round } else { PostShape::Square };
    for piece in &mut fence.crosspieces {
        piece.variation = between(0.0, 0.2);
    }

    let east_slope = between(-1.0, 1.0);
    let north_slope = between(-1.0, 1.0);
    let bumps = between(0.0, 0.8);
    let ground = move |x: f64, y: f64| east_slope * x + north_slope * y + bumps * (x.sin() + (0.7 * y).cos());
    (fence, ground)
}

#[test]
fn a_straight_fence_has_the_volume_of_its_timber() {
    let mut fence = Fence::straight(12, 1.5);
    fence.crosspieces = vec![Crosspiece::rail(0.8)];
    let built = fence.build(level).unwrap();
    assert_eq!(solids(&built.posts).len(), 13);
    assert_eq!(solids(&built.rails).len(), 12);
    assert!((built.posts.volume() - 13.0 * 0.12 * 0.12 * 1.4).abs() < 1e-5);
    assert!((built.rails.volume() - 12.0 * 0.1 * 0.04 * 1.498).abs() < 1e-5);
    assert!((built.posts.bounds().unwrap().max.y - 1.2).abs() < 1e-6);
}

#[test]
fn on_steep_ground_posts_are_sunk_and_crosspieces_touch_both_posts() {
    let mut random = Rand64::new(5);
    for case in 0..300 {
        let (fence, ground) = random_fence(&mut random);
        let built = fence.build(&ground).unwrap();
        assert!(built.posts.faults().is_sound() && built.rails.faults().is_sound(), "case {case}");
        let posts = solids(&built.posts);
        for post in &posts {
            let mut corners: Vec<DVec3> = post.iter().flatten().copied().collect();
            corners.sort_by(|a, b| a.to_array().partial_cmp(&b.to_array()).unwrap());
            corners.dedup();
            let sunk = |corner: &&DVec3| corner.y < ground(corner.x, -corner.z);
            assert!(corners.iter().filter(sunk).count() * 2 >= corners.len(), "case {case}");
        }
        for (index, rail) in solids(&built.rails).iter().enumerate() {
            for post in [&posts[index / 2], &posts[(index / 2 + 1) % posts.len()]] {
                let gap = rail.iter().flatten().map(|&corner| outside(post, corner)).fold(f64::MAX, f64::min);
                assert!((-0.002..1e-4).contains(&gap), "case {case}: {gap}");
            }
        }
    }
}

#[test]
fn every_style_is_sound_with_gates_caps_and_decay() {
    let mut random = Rand64::new(6);
    for case in 0..200 {
        let (fence, ground) = random_fence(&mut random);
        let mut fence = fence.with_style([Style::Rail, Style::Picket, Style::Board, Style::Wire][case % 4]);
        fence.path[0].gates.push(Gate::new(0.5, 1.5).with_swing(random.rand_float() * 200.0 - 100.0));
        fence.decay = random.rand_float();
        fence.post.cap = case % 3 == 0;
        let built = fence.build(ground).unwrap();
        assert!(built.posts.faults().is_sound() && built.rails.faults().is_sound(), "case {case}");
    }
}

#[test]
fn crosspieces_keep_to_one_side_and_never_overlap_at_corners() {
    let counter_clockwise = [(0., 0.), (6., 0.), (6., 6.), (0., 6.)];
    let clockwise = [(0., 0.), (0., 6.), (6., 6.), (6., 0.)];
    for (corners, inside) in [(counter_clockwise, true), (clockwise, false)] {
        let mut fence = Fence::along(corners);
        fence.closed = true;
        let rails = solids(&fence.build(level).unwrap().rails);
        assert_eq!(rails.len(), 24);
        for (index, rail) in rails.iter().enumerate() {
            assert!(rail.iter().flatten().all(|&p| ((to_plan(p) - 3.0).abs().max_element() < 3.0) == inside));
            let next = &rails[(index + 2) % rails.len()];
            assert!(next.iter().flatten().all(|&corner| outside(rail, corner) > 5e-4));
        }
    }
}

#[test]
fn pickets_stay_upright_and_clear_the_ground() {
    let ground = |x: f64, _: f64| 0.6 * x + 0.15 * (3.0 * x).sin();
    let built = Fence::straight(5, 2.0).with_style(Style::Picket).build(ground).unwrap();
    let pickets: Vec<_> = solids(&built.rails).into_iter().filter(|solid| solid.len() == 16).collect();
    assert_eq!(pickets.len(), 70);
    for picket in &pickets {
        assert!((bounds(picket).size().x - 0.08).abs() < 1e-5);
        let clearance = picket.iter().flatten().map(|p| p.y - ground(p.x, 0.0)).fold(f64::MAX, f64::min);
        assert!((0.02..0.06).contains(&clearance), "{clearance}");
    }
}

#[test]
fn a_gate_has_a_post_at_each_side_and_swings_to_the_left() {
    let mut fence = Fence::along([(0.0, 0.0), (10.0, 0.0)]);
    fence.path[0].gates.push(Gate::new(3.0, 2.4).with_swing(90.0));
    let built = fence.build(level).unwrap();
    let posts: Vec<_> = solids(&built.posts).iter().map(|post| (bounds(post).center().x * 10.0).round()).collect();
    assert_eq!(posts, [0.0, 15.0, 30.0, 54.0, 77.0, 100.0]);
    assert!((built.rails.bounds().unwrap().min.z + 2.31).abs() < 1e-5);
}

#[test]
fn a_smooth_path_through_a_square_is_a_circle() {
    let mut fence = Fence::along([(10., 0.), (0., 10.), (-10., 0.), (0., -10.)]);
    fence.closed = true;
    fence.smooth = true;
    let posts = solids(&fence.build(level).unwrap().posts);
    assert_eq!(posts.len(), 32);
    assert!(posts.iter().all(|post| (to_plan(bounds(post).center()).length() - 10.0).abs() < 0.01));
}

#[test]
fn the_seed_picks_the_fence_and_decay_takes_pieces_away() {
    let build = |seed: u64, decay: f64| {
        let mut fence = Fence::straight(50, 2.0);
        fence.seed = seed;
        fence.decay = decay;
        fence.post.tilt = 5.0;
        fence.build(level).unwrap()
    };
    assert_eq!(build(1, 0.0), build(1, 0.0));
    assert_ne!(build(1, 0.0), build(2, 0.0));
    let [new, worn, ruined] = [0.0, 0.5, 1.0].map(|decay| solids(&build(1, decay).rails).len());
    assert!(new == 100 && worn < new && ruined < worn, "{new}, {worn} and {ruined} rails");
}

#[test]
fn mistakes_are_named() {
    assert_eq!(Fence::along([(1.0, 1.0), (1.0, 1.0)]).build(level), Err(Error::NoLength { needed: 2 }));
    assert!(matches!(Fence::straight(3, 2.0).build(|x, _| (3.0 - x).sqrt()), Err(Error::GroundNotFinite { .. })));
    assert!(matches!(Fence::straight(4_000_000, 2.0).build(level), Err(Error::TooLarge { .. })));
    assert!(matches!(Fence::straight(9, 0.1).build(level), Err(Error::PostsCollide { .. })));
    let mut fence = Fence::straight(3, 2.0);
    fence.path[0].gates.push(Gate::new(5.0, 2.0));
    assert_eq!(
        fence.build(level).unwrap_err().to_string(),
        "gate 1 of point 1 does not fit its run: it spans 5.00 to 7.00 m, and there is room from 0.00 to 6.00 m"
    );
}

#[test]
fn a_gate_at_level_1_is_of_wood_and_not_of_the_picture_with_holes() {
    let mut fence = Fence::along([DVec2::ZERO, DVec2::X * 10.0]).with_style(Style::Picket);
    fence.path[0].gates.push(Gate::new(4.0, 1.2));
    let rails = fence.build_at(fence::meshbuilder::Lod::Outside, level).unwrap().rails;
    let [sheets, gate] = rails.primitives() else { panic!("{} materials", rails.primitives().len()) };
    assert_eq!(*gate.material(), fence.material);
    assert!(sheets.positions().iter().all(|position| position[2] == 0.0));
}
