//! The metres in which a field's grid is laid out.

use super::{Crs, Layer, Vertex};
use crate::drawing::bounds;
use crate::error::{Error, Result};
use waypost::geo::{LatLon, LocalFrame};
use waypost::route::Point;

/// In metres. This far from its origin, a local frame has shrunk distances by 1%.
const LOCAL_REACH: f64 = 1e6;

#[derive(Clone, Debug)]
pub(super) enum Plane {
    /// True metres, which core alone can reach from a GPS fix whatever the file's projection.
    Local(Crs, LocalFrame),
    /// The file's own coordinates, scaled to metres if their unit is known.
    File(Option<Crs>),
}

impl Plane {
    /// A local frame about the middle of `vertices`, if the layer is on the Earth and fits one.
    pub fn around<'a>(layer: &Layer, vertices: impl Iterator<Item = &'a Vertex>) -> Result<Self> {
        let Some(crs) = layer.crs() else { return Ok(Self::File(None)) };
        let positions: Result<Vec<_>> = vertices.map(|it| crs.to_lat_lon(it.point())).collect();
        Ok(match centred(&positions?) {
            Some(local) => Self::Local(crs.clone(), local),
            None => Self::File(Some(crs.clone())),
        })
    }

    pub fn crs(&self) -> Option<&Crs> {
        match self {
            Self::Local(crs, _) => Some(crs),
            Self::File(crs) => crs.as_ref(),
        }
    }

    pub fn file_to_meters(&self, point: Point) -> Result<Point> {
        match self {
            Self::Local(crs, local) => {
                local.to_point(crs.to_lat_lon(point)?).map_err(Error::invalid)
            }
            Self::File(_) => Ok(Point::new(point.x * self.scale(), point.y * self.scale())),
        }
    }

    pub fn meters_to_file(&self, point: Point) -> Result<Point> {
        match self {
            Self::Local(crs, local) => {
                crs.to_point(local.to_lat_lon(point).map_err(Error::invalid)?)
            }
            Self::File(_) => Ok(Point::new(point.x / self.scale(), point.y / self.scale())),
        }
    }

    /// The heading of the file's x axis, so that what is square in the file is square in cells.
    pub fn yaw(&self) -> Result<f64> {
        match self {
            Self::Local(crs, local) if !crs.is_geographic() => {
                let Point { x, y } = crs.to_point(local.origin())?;
                let from = self.file_to_meters(Point::new(x, y))?;
                Ok(from.heading_to(self.file_to_meters(Point::new(x + 1.0, y))?))
            }
            _ => Ok(0.0),
        }
    }

    fn scale(&self) -> f64 {
        self.crs().map_or(1.0, Crs::metres_per_unit)
    }
}

/// The middle is found in metres, where the 180° meridian and the poles are nothing special.
fn centred(positions: &[LatLon]) -> Option<LocalFrame> {
    let seen_from = |local: LocalFrame| -> Option<Vec<Point>> {
        positions.iter().map(|&position| local.to_point(position).ok()).collect()
    };
    let first = LocalFrame::new(*positions.first()?);
    let (low, high) = bounds(seen_from(first)?);
    let middle = first.to_lat_lon(((low.x + high.x) / 2.0, (low.y + high.y) / 2.0)).ok()?;
    // Rounded, so that the origin can be written down exactly.
    let (latitude, longitude) = middle.to_e7();
    let local = LocalFrame::new(LatLon::from_e7(latitude, longitude).ok()?);
    seen_from(local)?.iter().all(|it| it.distance_to(Point::ZERO) <= LOCAL_REACH).then_some(local)
}
