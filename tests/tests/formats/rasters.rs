//! Matrices whose walls the user names, and Esri rasters.

use crate::{assert_refusals, parse, savings, walls, weights};
use waypost_std::{Loader, Unknown};

#[test]
fn any_values_can_be_walls_and_minus_one_is_then_unknown() {
    let read = |loader: Loader| loader.parse(b"0,100,-1\n30,99,0").unwrap();
    let occupancy = Loader::new().wall_values([99.0, 100.0]);
    assert_eq!(weights(&read(occupancy.clone())), [[1.0, 0.0, 0.0], [30.0, 0.0, 1.0]]);
    assert_eq!(read(occupancy.clone()).counts().unknown, 1);
    assert_eq!(
        weights(&read(occupancy.unknown(Unknown::Free).uniform(true))),
        [[1.0, 0.0, 1.0], [1.0, 0.0, 1.0]]
    );
    assert!(read(Loader::new()).notes()[0].ends_with("--wall 100"));
    assert!(read(Loader::new().wall_values([7.0])).notes()[0].starts_with("no cell has"));
    assert!(parse("5,0\n100,7").notes().is_empty());
}

#[test]
fn a_raster_has_no_data_values_and_a_frame() {
    let raster = "NCOLS 3\nNROWS 2\nxllcenter 105\nyllcenter 205\ncellsize 10\nNODATA_value -3.40282e+38\n2.5 -3.4028235e38\n4 1 nan 3\n";
    for file in savings(raster) {
        let map = parse(file);
        assert_eq!(weights(&map), [[2.5, 0.0, 4.0], [1.0, 0.0, 3.0]]);
        assert_eq!(
            (map.counts().unknown, map.frame().unwrap().center((0, 1))),
            (2, (105.0, 205.0).into())
        );
    }
    let header = "ncols 2\nnrows 1\nxllcorner 11\nyllcorner 48\n";
    assert_eq!(walls(&parse(format!("{header}cellsize 1\n-9999 1"))), "#.");
    for (cells, note) in [("dx 1\ndy 2", "not square"), ("cellsize 0.0003", "degrees")] {
        let map = parse(format!("{header}{cells}\n2 1"));
        assert!(map.frame().is_none() && map.notes()[0].contains(note));
    }
    assert_refusals(&[
        (&format!("{header}2"), "line 5: the raster ends after 1 of 2"),
        (&format!("{header}2 2 2"), "line 5: the header says 2 values"),
        ("ncols 99999\nnrows 99999\n", "line 2: a map of 99999"),
    ]);
}
