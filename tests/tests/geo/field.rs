use crate::{assert_refused, zone};
use waypost::Map;
use waypost::geo::LatLon;
use waypost_std::geo::{Crs, Field, FieldOptions, Inside, Layer};

const METRE: FieldOptions = FieldOptions::new().resolution(1.0);

fn field(wkt: &str, options: FieldOptions) -> Result<Field, waypost_std::Error> {
    Layer::from_wkt(wkt).unwrap().to_field(options)
}

fn picture(wkt: &str, options: FieldOptions) -> String {
    let grid = field(wkt, options).unwrap().grid().clone();
    let row = |y| (0..grid.width()).map(|x| if grid.is_free((x, y)) { '.' } else { '#' }).collect();
    (0..grid.height()).map(row).collect::<Vec<String>>().join(" ")
}

#[test]
fn the_inside_is_free_or_an_obstacle_and_north_is_up() {
    let yard = "POLYGON((0 0, 5 0, 5 3, 3 3, 3 4, 0 4), (1 1, 2 1, 2 2, 1 2, 1 1))";
    assert_eq!(picture(yard, METRE), "...## ..... .#... .....");
    assert_eq!(
        picture(yard, METRE.inside(Inside::Obstacle)),
        "....... .###... .#####. .#.###. .#####. ......."
    );
}

#[test]
fn thin_zones_block_and_neighbours_join() {
    let ditch = "(1.1 0.2, 1.2 0.2, 1.2 1.8, 1.1 1.8, 1.1 0.2)";
    let plot = format!("POLYGON((0 0, 3 0, 3 2, 0 2, 0 0), {ditch})");
    assert_eq!(picture(&plot, METRE), ".#. .#.");
    assert_eq!(picture(&format!("{plot} POLYGON({ditch})"), METRE), "... ...");
    let wall = METRE.inside(Inside::Obstacle).margin(1.0);
    assert_eq!(picture(&format!("POLYGON({ditch})"), wall), "... .#. .#. ...");
    let overlapping = "MULTIPOLYGON(((0 0, 2.4 0, 2.4 1, 0 1, 0 0)), ((1 0, 4 0, 4 1, 1 1, 1 0)))";
    assert_eq!(picture(overlapping, METRE), "....");
}

#[test]
fn a_projected_field_is_in_true_metres_and_square_to_its_file() {
    let feet = Crs::from_wkt(&zone(9.0, 0.3048)).unwrap();
    let corners = "2300000 17000000, 2300320 17000000, 2300320 17000160, 2300000 17000160";
    let layer = Layer::from_wkt(&format!("POLYGON(({corners}))")).unwrap();
    let field = layer.with_crs(Some(feet.clone())).to_field(METRE).unwrap();
    assert_eq!((field.grid().width(), field.grid().height()), (98, 49));
    assert!([(0, 0), (0, 48), (96, 0), (96, 48)].iter().all(|&cell| field.grid().is_free(cell)));

    let gate = (2_300_100.0, 17_000_010.0);
    let metres = field.file_to_meters(gate).unwrap();
    assert!(field.meters_to_file(metres).unwrap().distance_to(gate.into()) < 1e-6);
    let cell = field.local_frame().unwrap().cell_at(field.frame(), feet.to_lat_lon(gate).unwrap());
    assert_eq!(cell, Some((30, 45).into()));
}

#[test]
fn a_field_may_straddle_the_180th_meridian() {
    let wkt = "SRID=4326;POLYGON((179.999 0, -179.999 0, -179.999 0.001, 179.999 0.001))";
    let field = field(wkt, FieldOptions::new()).unwrap();
    let frame = field.frame();
    assert_eq!((frame.resolution(), frame.width(), frame.height()), (0.5, 446, 222));
    let cell = field.local_frame().unwrap().cell_at(frame, LatLon::new(0.0005, -180.0).unwrap());
    assert!(field.grid().is_free(cell.unwrap()));
}

#[test]
fn impossible_maps_are_refused_before_they_are_made() {
    let square = "POLYGON((0 0, 100 0, 100 100, 0 100, 0 0))";
    for (side, cause) in
        [(1e-300, "0.02 fits"), (0.01, "0.02 fits"), (0.0, "positive"), (f64::NAN, "NaN")]
    {
        assert_refused(field(square, METRE.resolution(side)), cause);
    }
    assert_refused(field(square, METRE.margin(-1.0)), "margin");
    assert_refused(field(&square.repeat(1000), METRE.resolution(0.02)), "choose a coarser one");
    assert_refused(field("POLYGON((0 0, 1 0, 0 0))", METRE), "no area");
    assert_refused(field("POLYGON((-1e308 0, 1e308 0, 0 1))", METRE), "too large");
    assert_refused(field("LINESTRING(0 0, 1 1)", METRE), "waypost graph");
    assert_refused(field("POINT(0 0)", METRE), "points have no area");
    assert_refused(field("", METRE), "no shapes");
}
