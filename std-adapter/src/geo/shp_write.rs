//! Writing shapefiles.

use super::shape::holes;
use super::{Layer, Shape, Vertex};
use crate::error::{Error, Result};
use shapefile::dbase::{FieldName, FieldValue, Record, TableWriterBuilder};
use shapefile::{PolygonRing, ShapeWriter};
use std::io::Cursor;

/// Writes every shape with the crate's types for one sort of point.
macro_rules! write_shapes {
    ($writer:ident, $shapes:ident, $point:expr, $points:ident, $lines:ident, $polygon:ident) => {{
        let convert = |part: &Vec<Vertex>| part.iter().map($point).collect::<Vec<_>>();
        let all_single = $shapes.iter().all(|shape| shape.vertices().count() == 1);
        $shapes.iter().try_for_each(|shape| match shape {
            Shape::Points(points) if all_single => $writer.write_shape(&convert(points)[0]),
            Shape::Points(points) => $writer.write_shape(&shapefile::$points::new(convert(points))),
            Shape::Lines(parts) => {
                let parts = parts.iter().map(convert).collect();
                $writer.write_shape(&shapefile::$lines::with_parts(parts))
            }
            Shape::Polygon(rings) => {
                let rings = rings.iter().zip(holes(rings)).map(|(ring, is_hole)| match is_hole {
                    true => PolygonRing::Inner(convert(ring)),
                    false => PolygonRing::Outer(convert(ring)),
                });
                $writer.write_shape(&shapefile::$polygon::with_rings(rings.collect()))
            }
        })
    }};
}

/// The content of the `.shp`, `.shx` and `.dbf` files.
pub(super) fn write(layer: &Layer) -> Result<[Vec<u8>; 3]> {
    let shapes = layer.shapes();
    if let Some(pair) = shapes.windows(2).find(|pair| pair[0].kind() != pair[1].kind()) {
        let (a, b) = (pair[0].kind(), pair[1].kind());
        return Err(Error::invalid(format!("one shapefile cannot hold both {a} and {b}")));
    }
    let (mut shp, mut shx) = (Vec::new(), Vec::new());
    let mut writer = ShapeWriter::with_shx(Cursor::new(&mut shp), Cursor::new(&mut shx));
    if layer.has_heights() {
        let point =
            |it: &Vertex| shapefile::PointZ::new(it.x, it.y, it.z.unwrap_or(0.0), it.stored_m());
        write_shapes!(writer, shapes, point, MultipointZ, PolylineZ, PolygonZ)
    } else if layer.measured {
        let point = |it: &Vertex| shapefile::PointM::new(it.x, it.y, it.stored_m());
        write_shapes!(writer, shapes, point, MultipointM, PolylineM, PolygonM)
    } else {
        let point = |it: &Vertex| shapefile::Point::new(it.x, it.y);
        write_shapes!(writer, shapes, point, Multipoint, Polyline, Polygon)
    }
    .and_then(|()| writer.finalize())
    .map_err(Error::invalid)?;
    drop(writer);
    Ok([shp, shx, table(shapes.len())?])
}

/// A table that numbers the shapes, because most programs want one with at least one column.
fn table(count: usize) -> Result<Vec<u8>> {
    let mut dbf = Vec::new();
    let column = FieldName::try_from("id").map_err(Error::invalid)?;
    let builder = TableWriterBuilder::new().add_numeric_field(column, 10, 0);
    let mut writer = builder.build_with_dest(Cursor::new(&mut dbf));
    for id in 1..=count {
        let mut record = Record::default();
        record.insert("id".into(), FieldValue::Numeric(Some(id as f64)));
        writer.write_record(&record).map_err(Error::invalid)?;
    }
    writer.finalize().map_err(Error::invalid)?;
    drop(writer);
    Ok(dbf)
}
