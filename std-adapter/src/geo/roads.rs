//! Lines as a graph.

use super::{Crs, Layer, Shape};
use crate::error::{Error, Result};
use crate::graph::Network;
use crate::graph::way::{Way, WayColumn};
use crate::input::quoted;
use geographiclib_rs::{Geodesic, InverseGeodesic};
use std::collections::HashMap;
use std::fmt;
use std::sync::LazyLock;
use waypost::geo::LatLon;
use waypost::graph::NodeId;
use waypost::route::Point;

static EARTH: LazyLock<Geodesic> = LazyLock::new(Geodesic::wgs84);

/// A node of [`Roads`]: a vertex of one or more lines.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Junction {
    point: Point,
    /// Only in a geographic layer, where distances follow the Earth.
    position: Option<LatLon>,
}

impl Junction {
    fn new(point: Point, crs: Option<&Crs>) -> Result<Self> {
        let geographic = crs.filter(|crs| crs.is_geographic());
        Ok(Self { point, position: geographic.map(|crs| crs.to_lat_lon(point)).transpose()? })
    }

    /// The place, in the layer's coordinates.
    pub fn point(&self) -> Point {
        self.point
    }

    /// The direct distance to `other` in the unit of the costs, which is A*'s heuristic.
    pub fn distance_to(&self, other: &Self) -> f64 {
        match self.position.zip(other.position) {
            Some((a, b)) => EARTH.inverse(a.latitude(), a.longitude(), b.latitude(), b.longitude()),
            None => self.point.distance_to(other.point),
        }
    }
}

/// The metres along the ellipsoid through these points of `crs`.
#[cfg(feature = "cli")]
pub(crate) fn true_length(crs: &Crs, points: &[Point]) -> Result<f64> {
    let place = |&point: &Point| Ok(Junction { point, position: Some(crs.to_lat_lon(point)?) });
    let places = points.iter().map(place).collect::<Result<Vec<_>>>()?;
    Ok(places.windows(2).fold(0.0, |sum, pair| sum + pair[0].distance_to(&pair[1])))
}

impl fmt::Display for Junction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.point.fmt(f)
    }
}

/// The lines of a layer as a graph, joined wherever they share a vertex exactly.
///
/// An edge costs its length: in the layer's unit, or in metres along the WGS 84 ellipsoid if the
/// layer is geographic. Heights do not count.
///
/// ```
/// use waypost::graph::{Dijkstra, Query};
/// use waypost_std::{geo::Layer, graph::Planner};
///
/// let roads = Layer::from_wkt("LINESTRING (0 0, 3 4, 9 4) LINESTRING (3 4, 3 9)")?.to_roads()?;
/// let query = Query::new(roads.nearest((0.2, -1.0))?, roads.nearest((3.0, 8.0))?);
/// assert_eq!(Planner::new().find(roads.network(), Dijkstra, query)?.cost(), 10.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Roads {
    network: Network<Junction, usize, f64>,
    crs: Option<Crs>,
    notes: Vec<String>,
}

impl Roads {
    /// The graph. An edge's data is the index of its shape in [`Layer::shapes`].
    pub fn network(&self) -> &Network<Junction, usize, f64> {
        &self.network
    }

    /// What was left out of the layer, in words for the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The graph, to edit.
    pub fn into_network(self) -> Network<Junction, usize, f64> {
        self.network
    }

    /// The node nearest to `point`, which is in the layer's coordinates.
    ///
    /// # Errors
    /// If the point is not finite, or not a longitude and latitude in a geographic layer.
    pub fn nearest(&self, point: impl Into<Point>) -> Result<NodeId> {
        self.snap(point.into()).map(|(node, _)| node)
    }

    /// The nearest node, and how far it is.
    pub(crate) fn snap(&self, point: Point) -> Result<(NodeId, f64)> {
        let wanted = Junction::new(point, self.crs.as_ref())?;
        let gap = |node| Some((node, self.network.node(node)?.distance_to(&wanted)));
        let gaps = self.network.node_ids().filter_map(gap).filter(|(_, gap)| gap.is_finite());
        let nearest = gaps.min_by(|a, b| a.1.total_cmp(&b.1));
        nearest.ok_or_else(|| Error::invalid(format!("{point} is not a finite point")))
    }
}

impl Layer {
    /// Joins the lines into an undirected graph. Points and polygons are left out.
    ///
    /// # Errors
    /// If there are no lines, or a vertex of a geographic layer is out of range.
    pub fn to_roads(&self) -> Result<Roads> {
        self.join(None)
    }

    /// Like [`Layer::to_roads`], in a directed graph. The attribute `field` says which way each line runs:
    /// `F`, `yes` or `1` as it is drawn, `T` or `-1` against that, and `B`, `no`, `0` or nothing for both.
    ///
    /// # Errors
    /// Also if there is no such field, or it has another value.
    pub fn to_one_way_roads(&self, field: &str) -> Result<Roads> {
        let names = self.attributes.names();
        let found = names.get(field).or(names.iter().find(|name| name.eq_ignore_ascii_case(field)));
        let names: Vec<_> = names.iter().take(40).map(|name| quoted(name)).collect();
        let others = if names.is_empty() {
            "it has no attributes".into()
        } else {
            format!("there are {}", names.join(", "))
        };
        self.join(Some(found.ok_or_else(|| {
            Error::invalid(format!("no field is named {}; {others}", quoted(field)))
        })?))
    }

    fn way(&self, shape: usize, field: &str) -> Result<Way> {
        let record = self.records[shape];
        let kind = WayColumn::named(field).filter(|&it| it == WayColumn::TwoWay);
        let value = self.attributes.get(record, field);
        kind.unwrap_or(WayColumn::OneWay).read(&value).ok_or_else(|| {
            Error::invalid(format!(
                "record {}: {} is no direction; expected F, T or B, or yes, -1 or no",
                record + 1,
                quoted(&value)
            ))
        })
    }

    /// Names what bears on routes and is not used.
    fn road_notes(&self, one_way: Option<&str>) -> Vec<String> {
        let mut notes = self.notes_beside("lines", "are no roads");
        let names = self.attributes.names();
        let is_way = |name: &&&str| {
            WayColumn::named(name).is_some_and(|kind| {
                kind != WayColumn::Worded || name.to_lowercase().starts_with("dir")
            })
        };
        if let (None, Some(name)) = (one_way, names.iter().find(is_way)) {
            notes.push(format!(
                "every road runs both ways; --one-way {name} follows the field {}",
                quoted(name)
            ));
        }
        if let Some(name) = names.iter().find(|name| {
            ["cost", "weight", "reverse_co"].iter().any(|it| name.to_lowercase().starts_with(it))
        }) {
            notes.push(format!(
                "a road costs its length, and the field {} is not read",
                quoted(name)
            ));
        }
        if self.vertices().any(|it| it.z.is_some_and(|z| z != 0.0)) {
            notes.push("heights count neither for lengths nor for junctions".into());
        }
        notes
    }

    fn join(&self, one_way: Option<&str>) -> Result<Roads> {
        let mut network =
            if one_way.is_some() { Network::directed() } else { Network::undirected() };
        let mut nodes = HashMap::new();
        for (index, shape) in self.shapes().iter().enumerate() {
            let Shape::Lines(lines) = shape else { continue };
            let way = one_way.map_or(Ok(Way::Forward), |field| self.way(index, field))?;
            for line in lines {
                let mut last: Option<(NodeId, Junction)> = None;
                for vertex in line {
                    let here = Junction::new(vertex.point(), self.crs())?;
                    let key = key(&here);
                    let node = match nodes.get(&key) {
                        Some(&node) => node,
                        None => network.add_node(here).map_err(Error::too_large)?,
                    };
                    nodes.insert(key, node);
                    if let Some((from, there)) = last.filter(|(from, _)| *from != node) {
                        let length = there.distance_to(&here);
                        for (from, to) in way.edges(from, node) {
                            network.add_edge(from, to, length, index).map_err(Error::too_large)?;
                        }
                    }
                    last = Some((node, here));
                }
            }
        }
        if nodes.is_empty() {
            return Err(self.unsuited());
        }
        Ok(Roads { network, crs: self.crs().cloned(), notes: self.road_notes(one_way) })
    }
}

/// The same for 0 and -0, and for a road that is cut at 180° east and goes on from 180° west.
fn key(junction: &Junction) -> [u64; 2] {
    let (x, y) = match junction.position {
        Some(it) if it.longitude() == -180.0 => (180.0, it.latitude()),
        Some(it) => (it.longitude(), it.latitude()),
        None => junction.point.into(),
    };
    [x + 0.0, y + 0.0].map(f64::to_bits)
}
