use std::fmt::Write;

use terrain::ReadOptions;

use super::*;
use crate::survey::Source;

const SIDE: u32 = 40;
const BOX: [DVec2; 2] = [dvec2(-500.0, -300.0), dvec2(700.0, 600.0)];

/// A round hill, by metres east and north of 1° W, 52° N.
fn hill(point: DVec2) -> f64 {
    300.0 + 60.0 * (-point.distance_squared(dvec2(150.0, 80.0)) / 400f64.powi(2)).exp()
}

/// An ASCII grid of the hill round that place, which is at `middle`. `to_metres` turns and scales its grid.
fn grid(middle: DVec2, cell: f64, to_metres: DMat2, projection: Option<&str>) -> Elevation {
    let low = DVec2::splat(-cell * f64::from(SIDE / 2));
    let DVec2 { x, y } = middle + low;
    let mut text = format!("ncols {SIDE}\nnrows {SIDE}\nxllcorner {x}\nyllcorner {y}\ncellsize {cell}\n");
    for index in 0..SIDE * SIDE {
        let sample = dvec2((index % SIDE).into(), (SIDE - 1 - index / SIDE).into());
        write!(text, "{} ", hill(to_metres * (low + (sample + 0.5) * cell))).unwrap();
    }
    let mut options = ReadOptions::named("hill.asc");
    options.projection = projection.map(String::from);
    Elevation::read(text.as_bytes(), &options).unwrap()
}

fn in_degrees(middle: DVec2) -> Elevation {
    grid(middle, 0.0008, DMat2::from_diagonal(dvec2(68_678.0, 111_267.0)), None)
}

fn survey(crs: &str, origin: DVec2) -> Survey {
    let ring = [origin, origin + dvec2(1e-4, 0.0), origin + dvec2(0.0, 1e-4)].map(|corner| corner.to_array());
    let geometry = format!(r#"{{"type":"Polygon","coordinates":[{ring:?}]}}"#);
    let file = format!(r#"{{"crs":"{crs}","features":[{geometry}]}}"#);
    let mut survey =
        Survey::around(origin).within(Bounds::new(origin.x, origin.y, origin.x + 0.01, origin.y + 0.01).unwrap());
    survey.add(file.as_bytes(), &Source::map()).unwrap();
    survey
}

/// Straight blending of 90 m samples would be 1.2 m off at the top, and a shift of half a sample 6 m on the slope.
#[track_caller]
fn assert_is_the_hill(elevation: &Elevation, survey: &Survey, turn: f64) {
    let relief = sample(elevation, survey, BOX[0], BOX[1]).unwrap();
    assert_eq!((relief.field.size(), &relief.warnings[..]), (BOX[1] - BOX[0], &[][..]));
    assert_eq!(relief.placement.elevation, 300.0);
    for point in probes(BOX) {
        let error = 300.0 + relief.field.height(point - relief.placement.at) - hill(DMat2::from_angle(turn) * point);
        assert!(error.abs() < 0.2, "{error} at {point}");
    }
}

#[test]
fn a_file_lines_up_whatever_its_system_and_the_maps() {
    // PROJ's figures for the place on Britain's grid, whose north is 0.788° east of true there.
    let on_the_grid = dvec2(468_748.56, 233_978.34);
    let turn = -0.788f64.to_radians();
    let british = r#"PROJCS["British_National_Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",
        SPHEROID["Airy_1830",6377563.396,299.3249646]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],
        PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],
        PARAMETER["Central_Meridian",-2.0],PARAMETER["Scale_Factor",0.9996012717],PARAMETER["Latitude_Of_Origin",49.0],
        UNIT["Meter",1.0]]"#;
    let place = dvec2(-1.0, 52.0);
    let projected = |projection| grid(on_the_grid, 90.0, DMat2::from_angle(turn), projection);

    for elevation in [in_degrees(place), in_degrees(dvec2(359.0, 52.0)), projected(Some(british))] {
        assert_is_the_hill(&elevation, &survey("CRS84", place), 0.0);
        assert_is_the_hill(&elevation, &survey("EPSG:27700", on_the_grid), turn);
    }
    assert_is_the_hill(&projected(None), &survey("EPSG:27700", on_the_grid), turn);
    assert_is_the_hill(&grid(DVec2::ZERO, 90.0, DMat2::IDENTITY, None), &Survey::default(), 0.0);

    let unnamed = sample(&projected(None), &survey("CRS84", place), BOX[0], BOX[1]).err();
    assert!(matches!(unnamed, Some(Error::HeightmapMisses { is_guessed: true, .. })), "{unnamed:?}");
}

#[test]
fn a_file_that_does_not_cover_the_town_says_so() {
    let elevation = grid(DVec2::ZERO, 10.0, DMat2::IDENTITY, None);
    let over = |west: f64| sample(&elevation, &Survey::default(), dvec2(west, 0.0), dvec2(west + 400.0, 100.0));
    let partly = over(100.0).unwrap().warnings[0].to_string();
    assert!(partly.contains("25%") && partly.contains("-200 -200 200 200") && partly.contains("100 0 500 100"));
    let wholly = over(300.0).err().unwrap().to_string();
    assert!(wholly.contains("-200 -200 200 200") && wholly.contains("300 0 700 100"), "{wholly}");

    let bare = Elevation::read(&[0; 18], &ReadOptions::named("flat.r16")).unwrap();
    assert_eq!(sample(&bare, &Survey::default(), BOX[0], BOX[1]).err(), Some(Error::HeightmapNowhere));
}

#[test]
fn cells_are_smooth_but_bounded() {
    let cases = [(90.0, 2000.0), (0.5, 2048.0), (5.0, 500.0), (90.0, 10_000.0), (90.0, 102_400.0)];
    assert_eq!(cases.map(|(spacing, side)| cell_size(spacing, side)), [12.0, 4.0, 5.0, 15.0, 100.0]);
}
