//! ASCII grids, and files without a header.

use terrain::meshbuilder::glam::dvec2;
use terrain::{Elevation, Note, ReadError, ReadOptions};

use crate::support::{assert_near, bytes, gzipped, read};

const HEADER: &str = "ncols 3\nnrows 2\nxllcorner 1000\nyllcorner 2000\ncellsize 10\n";

fn grid(text: &str) -> Result<Elevation, ReadError> {
    Elevation::read(text.as_bytes(), &ReadOptions::default())
}

#[test]
fn a_grid_with_its_prj_is_its_geotiff() {
    for name in ["degrees", "web_mercator", "feet"] {
        let mut options = ReadOptions::default();
        options.projection = String::from_utf8(bytes(&format!("{name}.prj"))).ok();
        let grid = Elevation::read(&bytes(&format!("{name}.asc")), &options).unwrap();
        let tiff = read(&format!("{name}.tif"));
        assert_near(grid.size().unwrap(), tiff.size().unwrap().into(), 1e-4);
        assert_near(grid.georeference().unwrap().origin, tiff.georeference().unwrap().origin.into(), 1e-9);
        assert_eq!((grid.samples(), grid.notes()), (tiff.samples(), tiff.notes()), "{name}");
    }
    let alone = read("degrees.asc");
    assert_near(alone.size().unwrap(), [1433.92, 2002.12], 0.02);
    assert_eq!(alone.notes(), [Note::GuessedDegrees]);
}

#[test]
fn grids_are_read_as_programs_write_them() {
    let plain = grid(&format!("{HEADER}1.5 2 3\n4 5 6\n")).unwrap();
    assert_eq!(plain.georeference().unwrap().origin, dvec2(1005.0, 2015.0));
    for text in [
        "\u{feff}NROWS\t2\r\nNCOLS 3\r\nXLLCENTER 1005\r\nYLLCENTER 2005\r\nCELLSIZE 10\r\n1.5 2 3 4 5 6",
        "ncols 3 nrows 2 xllcorner 1e3 yllcorner 2000,0 dx 10 dy 10 NODATA_value nan\n1,5\n2\n+3\n4.\n5\n6e0\n\n",
    ] {
        assert_eq!(grid(text).as_ref(), Ok(&plain));
    }
    for voids in ["NODATA_value 0\n0 7 7 7 7 0", "-9999 7 7 7 7 -3.4e38", "nan 7 7 7 7 *"] {
        let filled = grid(&format!("{HEADER}{voids}")).unwrap();
        assert_eq!(filled.range(), [7.0; 2]);
        assert!(matches!(filled.notes(), [Note::Voids { count: 2, of: 6, .. }]));
    }
}

#[test]
fn a_wrong_grid_says_what_and_where() {
    for (text, reason) in [
        (format!("{HEADER}1 2 3\n4 5\n"), "it ends after 5 of its 3 × 2 samples, at line 7"),
        (format!("{HEADER}1 2 3\n4 5 6\n7"), "more than its 3 × 2 samples, at line 8"),
        (format!("{HEADER}1 2 x\n4 5 6"), "`x` is not a number, at line 6"),
        (format!("{HEADER}NODATA_value 1\n1 1 1 1 1 1"), "every sample is a void"),
        (HEADER.replace("cellsize 10", ""), "lacks `cellsize`"),
        (HEADER.replace("size 10", "size -1"), "must be larger than 0"),
        (HEADER.replace("ncols 3", "ncols 1"), "at least 2 × 2"),
        (HEADER.replace("ncols 3", "ncols 4000000000"), "too large"),
    ] {
        let found = grid(&text).unwrap_err().to_string();
        assert!(found.contains(reason), "{found}");
    }
}

#[test]
fn an_hgt_lies_where_its_name_says() {
    let file = [10i16, 20, 30, 10, -32768, 30, -5, 20, 30].map(i16::to_be_bytes).concat();
    let tile = |name: &str, file: &[u8]| Elevation::read(file, &ReadOptions::named(name)).unwrap();
    let south = tile("s04w078.SRTMGL1.HGT", &file);
    assert_eq!(south.samples(), [10.0, 20.0, 30.0, 10.0, 20.0, 30.0, -5.0, 20.0, 30.0]);
    assert_eq!(south.georeference().unwrap().origin, dvec2(-78.0, -3.0));
    assert_eq!(tile("S04W078.hgt.gz", &gzipped(&file)), south);
    assert_near(tile("N50E011.hgt", &file).size().unwrap(), [70_949.0, 111_239.0], 1.0);
    assert_eq!(tile("tile.hgt", &file).notes().last(), Some(&Note::NoSize));
    assert!(matches!(
        Elevation::read(&file[2..], &ReadOptions::named("N50E011.hgt")),
        Err(ReadError::NoGrid { bytes: 16, .. })
    ));
}

#[test]
fn an_r16_is_a_little_endian_picture() {
    let file = [0u16, 1, 256, 40_000].map(u16::to_le_bytes).concat();
    let picture = Elevation::read(&file, &ReadOptions::named("land.r16")).unwrap();
    assert_eq!(picture.samples(), [0.0, 1.0, 256.0, 40_000.0]);
    assert!(picture.is_picture() && picture.notes().is_empty());
}

#[test]
fn gzip_is_refused_past_its_limit() {
    let mebibytes = (Elevation::MAX_UNPACKED_BYTES >> 20) as usize + 1;
    let file = gzipped(&vec![0; 1 << 20]).repeat(mebibytes);
    assert_eq!(Elevation::read(&file, &ReadOptions::named("a.hgt.gz")), Err(ReadError::UnpacksTooLarge));
}
