use scene::meshbuilder::PartKind::{Roof, Trim};

use crate::support::{assert_near, volume};

/// Cubic metres that battlements take from a parapet of 1.6 m.
fn cut_away(plan: &str, rest: &str) -> f64 {
    let [whole, cut] = [false, true]
        .map(|flag| volume(&format!("house {plan} {{ roof \"flat\" parapet=1.6 battlements=#{flag}; {rest} }}"), Roof));
    whole - cut
}

const CRENEL: f64 = 0.6 * 0.25 * 0.8;

#[test]
fn each_wall_has_a_merlon_at_both_ends() {
    // Outside it is 6.9 by 5.4 m: five merlons and four crenels, by four and three.
    assert_near(cut_away("width=6.3 length=4.8", ""), 14.0 * CRENEL);
}

#[test]
fn a_level_wing_shares_the_spacing_of_its_house() {
    assert_near(cut_away("width=4 length=4.8", "wing x=2.7 width=3.6 length=4.8"), 14.0 * CRENEL);
}

#[test]
fn a_round_tower_loses_two_fifths_of_its_rim() {
    for radius in [1.5, 2.3, 4.0, 9.0] {
        let expected = 0.4 * std::f64::consts::TAU * (radius + 0.3) * 0.25 * 0.8;
        let found = cut_away(&format!("radius={radius}"), "");
        assert!((found / expected - 1.0).abs() < 0.03, "{found} for {expected}");
    }
}

#[test]
fn copings_lie_on_the_merlons_of_any_plan() {
    for step in 0..12 {
        let wings = format!(
            "wing x=7 y=1 turn={} width=5 length=3; wing radius={} storeys=2",
            step * 7 - 40,
            1.5 + 0.17 * f64::from(step)
        );
        let [whole, cut] = [false, true].map(|flag| {
            let roof = format!("roof \"flat\" parapet=1.5 battlements=#{flag}");
            volume(&format!("house width=8 length=6 {{ {roof}; trim skirting=#false; {wings} }}"), Trim)
        });
        assert!((0.5..0.8).contains(&(cut / whole)), "{cut} of {whole}");
    }
}
