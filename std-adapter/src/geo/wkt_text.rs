//! WKT geometries. The `wkt` crate reads one and ignores whatever follows it, and it recurses
//! without a limit, so the text is first cut into geometries of bounded depth.

use super::shape::grouped;
use super::{Crs, Layer, MAX_DEPTH, Shape, Vertex};
use crate::error::{Error, Result};
use crate::input::quoted;
use wkt::Wkt;
use wkt::types::{self, Coord, Dimension, LineString};

/// `crs` overrules any SRID.
pub(super) fn read(text: &str, mut crs: Option<Crs>) -> Result<Layer> {
    let mut layer = Layer::new([])?;
    let overruled = crs.is_some();
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || ",;\"\u{feff}".contains(c));
        let line = move || 1 + text[..text.len() - rest.len()].matches('\n').count();
        if rest.is_empty() {
            return Ok(layer.with_crs(crs));
        } else if rest.starts_with('#') {
            rest = rest.split_once('\n').map_or("", |(_, after)| after);
        } else if rest.get(..5).is_some_and(|head| head.eq_ignore_ascii_case("SRID=")) {
            let (code, after) = rest[5..].split_once(';').unwrap_or((&rest[5..], ""));
            match code.trim() {
                _ if overruled => {}
                "0" => {}
                "4326" | "4979" => _ = crs.get_or_insert_with(Crs::wgs84),
                code => {
                    let cause =
                        "is not built in; put its definition in a .prj file of the same name";
                    let error = Error::invalid(format!("SRID {} {cause}", quoted(code)));
                    return Err(error.at_line(line()));
                }
            }
            rest = after;
        } else {
            rest = read_one(rest, &mut layer).map_err(|error| error.at_line(line()))?;
        }
    }
}

/// Adds the geometry at the start of `text`, and returns the rest.
fn read_one<'a>(text: &'a str, layer: &mut Layer) -> Result<&'a str> {
    let (geometry, rest) = text.split_at(geometry_length(text)?);
    let parsed: Wkt =
        with_dimensions(&geometry.replace(char::is_whitespace, " ")).parse().map_err(|cause| {
            Error::invalid(format!("{} is not a WKT geometry: {cause}", quoted(geometry)))
        })?;
    add(&parsed, layer).map(|()| rest)
}

/// PostGIS writes three or four numbers with no `Z` or `ZM` after the type, which the parser needs.
fn with_dimensions(geometry: &str) -> String {
    let inside = geometry.split(['(', ',', ')']).find(|part| {
        part.trim_start().starts_with(|it: char| it.is_ascii_digit() || "+-.".contains(it))
    });
    let tag = match inside.map_or(0, |first| first.split_whitespace().count()) {
        3 => " Z(",
        4 => " ZM(",
        _ => return geometry.into(),
    };
    let tagged = |piece: &str| {
        let word = piece.trim_end_matches(['(', ' ']).to_ascii_uppercase();
        let is_type = ["POINT", "LINESTRING", "POLYGON", "COLLECTION"]
            .iter()
            .any(|kind| word.ends_with(kind));
        if is_type && piece.ends_with('(') { word + tag } else { piece.into() }
    };
    geometry.split_inclusive('(').map(tagged).collect()
}

/// Up to the bracket that closes the first one, or the word `EMPTY` outside brackets.
fn geometry_length(text: &str) -> Result<usize> {
    let bytes = text.as_bytes();
    let mut depth = 0;
    for (end, byte) in (1usize..).zip(bytes) {
        match byte {
            b'(' if depth == MAX_DEPTH => {
                return Err(Error::too_large(format!("brackets nest over {MAX_DEPTH} deep")));
            }
            b'(' => depth += 1,
            b')' if depth <= 1 => return Ok(end),
            b')' => depth -= 1,
            _ if depth == 0 && bytes[end.saturating_sub(5)..end].eq_ignore_ascii_case(b"EMPTY") => {
                return Ok(end);
            }
            _ => {}
        }
    }
    match depth {
        0 => Ok(text.len()),
        _ => Err(Error::invalid(format!("{} is cut short: a bracket is not closed", quoted(text)))),
    }
}

fn add(geometry: &Wkt, layer: &mut Layer) -> Result<()> {
    let vertex = |it: &Coord| Vertex::stored(it.x, it.y, it.z, it.m);
    let line = |line: &LineString| line.coords().iter().map(vertex).collect::<Vec<_>>();
    let polygon =
        |it: &types::Polygon| Shape::outline_and_holes(it.rings().iter().map(line).collect());
    layer.measured |= matches!(geometry.dimension(), Dimension::XYM | Dimension::XYZM);
    match geometry {
        Wkt::Point(it) => layer.push(Shape::Points(it.coord().map(vertex).into_iter().collect())),
        Wkt::MultiPoint(it) => {
            let points = it.points().iter().filter_map(types::Point::coord);
            layer.push(Shape::Points(points.map(vertex).collect()))
        }
        Wkt::LineString(it) => layer.push(Shape::Lines(vec![line(it)])),
        Wkt::MultiLineString(it) => {
            layer.push(Shape::Lines(it.line_strings().iter().map(line).collect()))
        }
        Wkt::Polygon(it) => layer.push(polygon(it)),
        // A shape each, so that two that overlap do not cancel out.
        Wkt::MultiPolygon(it) => it.polygons().iter().try_for_each(|it| layer.push(polygon(it))),
        Wkt::GeometryCollection(it) => it.geometries().iter().try_for_each(|it| add(it, layer)),
    }
}

pub(super) fn write(layer: &Layer) -> String {
    let heights = layer.has_heights();
    let measured = layer.measured;
    let coord = |it: &Vertex| Coord {
        x: it.x,
        y: it.y,
        z: heights.then(|| it.z.unwrap_or(0.0)),
        m: measured.then(|| it.stored_m()),
    };
    let axes = coord(&Vertex::default()).dimension();
    let point = |it: &Vertex| types::Point::from_coord(coord(it));
    let line = |part: &[Vertex]| LineString::new(part.iter().map(coord).collect(), axes);
    let polygon =
        |rings: &[&[Vertex]]| types::Polygon::new(rings.iter().copied().map(line).collect(), axes);
    let geometry = |shape: &Shape| match shape {
        Shape::Points(points) => match &points[..] {
            [one] => Wkt::Point(point(one)),
            all => Wkt::MultiPoint(types::MultiPoint::new(all.iter().map(point).collect(), axes)),
        },
        Shape::Lines(parts) => match &parts[..] {
            [one] => Wkt::LineString(line(one)),
            all => {
                let lines = all.iter().map(|part| line(part)).collect();
                Wkt::MultiLineString(types::MultiLineString::new(lines, axes))
            }
        },
        Shape::Polygon(rings) => match &grouped(rings)[..] {
            [one] => Wkt::Polygon(polygon(one)),
            all => Wkt::MultiPolygon(types::MultiPolygon::new(
                all.iter().map(|it| polygon(it)).collect(),
                axes,
            )),
        },
    };
    layer.shapes().iter().map(|shape| format!("{}\n", geometry(shape))).collect()
}
