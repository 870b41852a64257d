//! Writing GeoJSON.

use super::shape::{grouped, winding};
use super::{Layer, Shape, Vertex};
use crate::error::Result;
use serde_json::{Value, json};

pub(super) fn write(layer: &Layer) -> Result<String> {
    let position = |vertex: &Vertex| -> Result<Vec<f64>> {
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
    let polygon = |rings: Vec<&[Vertex]>| {
        rings.into_iter().enumerate().map(ring).collect::<Result<Vec<_>>>().map(Value::from)
    };
    let feature = |shape: &Shape| -> Result<Value> {
        let (kind, members): (_, Result<Vec<Value>>) = match shape {
            Shape::Points(points) => {
                ("Point", Ok(line(points)?.into_iter().map(Value::from).collect()))
            }
            Shape::Lines(parts) => {
                let lines = parts.iter().map(|part| line(part)).collect::<Result<Vec<_>>>()?;
                let cut = |line| if layer.crs().is_some() { cut_at_180(line) } else { vec![line] };
                ("LineString", Ok(lines.into_iter().flat_map(cut).map(Value::from).collect()))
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

/// The pieces of a line on either side of the 180° meridian, as RFC 7946 asks.
fn cut_at_180(line: Vec<Vec<f64>>) -> Vec<Vec<Vec<f64>>> {
    let mut pieces: Vec<Vec<Vec<f64>>> = vec![Vec::new()];
    for (index, next) in line.iter().enumerate() {
        let last = &line[index.saturating_sub(1)];
        if (next[0] - last[0]).abs() > 180.0 {
            let edge = 180f64.copysign(last[0]);
            let share = Some((edge - last[0]) / (next[0] + 2.0 * edge - last[0]))
                .filter(|it| it.is_finite());
            let rest = last
                .iter()
                .zip(next)
                .skip(1)
                .map(|(from, to)| from + (to - from) * share.unwrap_or(0.0));
            let at =
                |longitude: f64| [longitude].into_iter().chain(rest.clone()).collect::<Vec<_>>();
            pieces
                .last_mut()
                .into_iter()
                .for_each(|piece| piece.extend(Some(at(edge)).filter(|it| it != last)));
            pieces.push(Vec::from_iter(Some(at(-edge)).filter(|it| it != next)));
        }
        pieces.last_mut().into_iter().for_each(|piece| piece.push(next.clone()));
    }
    pieces.retain(|piece| piece.len() > 1);
    if pieces.is_empty() { vec![line] } else { pieces }
}
