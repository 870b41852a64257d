//! Shapefiles, GeoJSON, WKT geometry, WKT names and reference systems.
#![no_main]

use waypost_fuzz::accepted;
use waypost_std::geo::{Crs, Layer, Shape, WktNames, shx_for};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let index = accepted(shx_for(bytes));
    assert!(index.is_none_or(|index| index.len() >= 100 && (index.len() - 100) % 8 == 0));
    let text = String::from_utf8_lossy(bytes);
    for layer in [Layer::from_shp(bytes), Layer::from_wkt(&text), Layer::from_geojson(&text)]
        .into_iter()
        .filter_map(accepted)
    {
        let written = layer.to_wkt();
        if !layer.shapes().is_empty() {
            let back = Layer::from_wkt(&written).unwrap_or_else(|e| panic!("{written}: {e}"));
            // A multipolygon comes back as a shape for each outline, so only the parts must agree.
            assert_eq!(part_lengths(&back), part_lengths(&layer), "{written}");
        }
        accepted(layer.to_geojson());
        accepted(layer.to_roads());
        accepted(layer.to_one_way_roads("oneway"));
    }
    // A shapefile, and after each `<<>>` its `.shx` and its `.dbf`.
    let cuts: Vec<_> = (0..bytes.len()).filter(|&at| bytes[at..].starts_with(b"<<>>")).collect();
    if let [first, second] = cuts[..] {
        let path = std::env::temp_dir().join(format!("waypost-fuzz-{}.shp", std::process::id()));
        for (extension, part) in
            [("shp", 0..first), ("shx", first + 4..second), ("dbf", second + 4..bytes.len())]
        {
            std::fs::write(path.with_extension(extension), &bytes[part]).unwrap();
        }
        accepted(Layer::load(path).and_then(|layer| layer.to_one_way_roads("oneway")));
    }
    if let Some(crs) = accepted(Crs::from_wkt(&text)) {
        for point in [(10.0, 50.0), (500_000.0, 4_000_000.0)] {
            if let Some(position) = accepted(crs.to_lat_lon(point)) {
                accepted(crs.to_point(position));
            }
        }
    }
    let mut names = WktNames::new();
    for (name, definition) in text.lines().filter_map(|line| line.split_once('=')).take(8) {
        let before = names.clone();
        if accepted(names.define(name, definition)).is_none() {
            assert_eq!(names, before);
        }
    }
    accepted(names.expand(&text));
});

fn part_lengths(layer: &Layer) -> Vec<usize> {
    let mut lengths: Vec<_> = layer.shapes().iter().flat_map(Shape::parts).map(Vec::len).collect();
    lengths.sort_unstable();
    lengths
}
