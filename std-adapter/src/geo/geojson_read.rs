//! Reading GeoJSON (RFC 7946), from plain JSON values so that an error can name its feature.

use super::attributes::Attributes;
use super::{Crs, Layer, Shape, Vertex};
use crate::error::{Error, Result};
use crate::input::json::json_fault;
use crate::input::quoted;
use serde_json::Value;

/// `crs` overrules any that the text states.
pub(super) fn read(text: &str, crs: Option<Crs>) -> Result<Layer> {
    let mut layer = Layer::new([])?;
    let mut properties = Vec::new();
    for root in serde_json::Deserializer::from_str(&text.replace('\x1E', " ")).into_iter::<Value>()
    {
        let mut root = root.map_err(json_fault)?;
        // Before RFC 7946, a file could name another system.
        if let (None, Some(name)) = (&crs, root["crs"]["properties"]["name"].as_str())
            && !["CRS84", ":4326", ":4979"].iter().any(|code| name.ends_with(code))
        {
            return Err(Error::invalid(format!(
                "the reference system {} is not built in; give its .prj with --crs",
                quoted(name)
            )));
        }
        let features = match root.get_mut("features").and_then(Value::as_array_mut) {
            Some(features) => std::mem::take(features),
            None => vec![root],
        };
        for mut feature in features {
            let geometry =
                if feature["type"] == "Feature" { &feature["geometry"] } else { &feature };
            add(geometry, &mut layer)
                .map_err(|error| error.about(format_args!("feature {}", properties.len() + 1)))?;
            layer.end_record(properties.len());
            properties.push(feature.get_mut("properties").map_or(Value::Null, Value::take));
        }
    }
    layer.format = crate::Format::GeoJson;
    layer.attributes = Attributes::Json(properties);
    let is_in_degrees = layer.vertices().all(|it| it.x.abs() <= 360.0 && it.y.abs() <= 90.001);
    if crs.is_none() && !is_in_degrees {
        layer.notes.push("its numbers cannot be longitudes and latitudes, so they are read as plain lengths; see --crs".into());
    }
    Ok(layer.with_crs(crs.or(is_in_degrees.then(Crs::wgs84))))
}

fn each<T>(list: &Value, read: impl FnMut(&Value) -> Result<T>) -> Result<Vec<T>> {
    let items = list
        .as_array()
        .ok_or_else(|| Error::invalid("its coordinates are not nested as its type needs"))?;
    items.iter().map(read).collect()
}

fn vertex(position: &Value) -> Result<Vertex> {
    match (position[0].as_f64(), position[1].as_f64()) {
        (Some(x), Some(y)) => Ok(Vertex { z: position[2].as_f64(), ..Vertex::new(x, y) }),
        _ => Err(Error::invalid("a position is not a list of two or three numbers")),
    }
}

/// The JSON parser limits the depth.
fn add(geometry: &Value, layer: &mut Layer) -> Result<()> {
    let coordinates = &geometry["coordinates"];
    let line = |list: &Value| each(list, vertex);
    let polygon = |rings: &Value| each(rings, line).map(Shape::outline_and_holes);
    match geometry["type"].as_str() {
        _ if geometry.is_null() || coordinates.as_array().is_some_and(Vec::is_empty) => Ok(()),
        Some("Point") => layer.push(Shape::Points(vec![vertex(coordinates)?])),
        Some("MultiPoint") => layer.push(Shape::Points(line(coordinates)?)),
        Some("LineString") => layer.push(Shape::Lines(vec![line(coordinates)?])),
        Some("MultiLineString") => layer.push(Shape::Lines(each(coordinates, line)?)),
        Some("Polygon") => layer.push(polygon(coordinates)?),
        // A shape each, so that two that overlap do not cancel out.
        Some("MultiPolygon") => each(coordinates, |rings| layer.push(polygon(rings)?)).map(drop),
        Some("GeometryCollection") => {
            each(&geometry["geometries"], |member| add(member, layer)).map(drop)
        }
        kind => Err(Error::invalid(format!(
            "{} is not a type of GeoJSON geometry",
            quoted(kind.unwrap_or(""))
        ))),
    }
}
