//! Writing GeoJSON.

use super::shape::{grouped, winding};
use super::{Layer, Shape, Vertex};
use crate::error::Result;
use serde_json::{Value, json};

pub(super) fn write(layer: &Layer) -> Result<String> {
    let position = |vertex: &Vertex| -> Result<Value> {
        let (x, y) = match layer.crs() {
            Some(crs) => {
                crs.to_lat_lon(vertex.point()).map(|it| (it.longitude(), it.latitude()))?
            }
            None => (vertex.x, vertex.y),
        };
        Ok([x, y].into_iter().chain(vertex.z).collect())
    };
    let line = |part: &[Vertex]| part.iter().map(position).collect::<Result<Vec<_>>>();
    // GeoJSON's outlines run anticlockwise and its holes clockwise.
    let ring = |(index, ring): (usize, &[Vertex])| match (winding(ring) > 0.0) == (index == 0) {
        true => line(ring),
        false => ring.iter().rev().map(position).collect(),
    };
    let polygon = |rings: Vec<&[Vertex]>| rings.into_iter().enumerate().map(ring).collect();
    let feature = |shape: &Shape| -> Result<Value> {
        let (kind, members): (_, Result<Vec<Value>>) = match shape {
            Shape::Points(points) => ("Point", line(points)),
            Shape::Lines(parts) => {
                ("LineString", parts.iter().map(|part| line(part).map(Value::from)).collect())
            }
            Shape::Polygon(rings) => ("Polygon", grouped(rings).into_iter().map(polygon).collect()),
        };
        let geometry = match &members?[..] {
            [one] => json!({ "type": kind, "coordinates": one }),
            all => json!({ "type": format!("Multi{kind}"), "coordinates": all }),
        };
        Ok(json!({ "type": "Feature", "properties": {}, "geometry": geometry }))
    };
    let features = layer.shapes().iter().map(feature).collect::<Result<Vec<_>>>()?;
    Ok(format!("{}\n", json!({ "type": "FeatureCollection", "features": features })))
}
