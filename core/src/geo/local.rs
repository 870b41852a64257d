use super::{GeoError, LatLon};
use crate::Cell;
use crate::route::{Frame, Point, sin_cos};

/// WGS 84's equatorial radius in metres, its flattening, and its squared eccentricity.
const RADIUS: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
const E2: f64 = FLATTENING * (2.0 - FLATTENING);

/// Metres east (`x`) and north (`y`) of an origin, on the plane that touches the Earth there.
///
/// Within 5 km of the origin, distances are right to about a millimetre, also across the 180°
/// meridian and at the poles. They shrink further out: by 4 m over the first 100 km.
/// Heights are taken as zero.
///
/// ```
/// use waypost::geo::{LatLon, LocalFrame};
/// use waypost::route::{Frame, Point};
///
/// let local = LocalFrame::new(LatLon::new(48.0, 11.0)?);
/// let fix = LatLon::new(48.0001, 11.0002)?;
/// assert_eq!(format!("{:.2}", local.to_point(fix)?), "(14.93, 11.12)");
///
/// let frame = Frame::new(20, 20, 1.0, Point::ZERO, 0.0)?;
/// assert_eq!(local.cell_at(&frame, fix), Some((14, 8).into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct LocalFrame {
    origin: LatLon,
    /// Of the origin's latitude.
    sin: f64,
    cos: f64,
}

// The sums below use axes through the Earth's centre, turned so that the origin's meridian has
// no `east`: `out` crosses the equator on that meridian and `pole` points north.
impl LocalFrame {
    /// The frame whose `(0, 0)` is `origin`.
    pub const fn new(origin: LatLon) -> Self {
        let (sin, cos) = sin_cos(origin.latitude().to_radians());
        Self { origin, sin, cos }
    }

    /// The position of `(0, 0)`.
    pub const fn origin(&self) -> LatLon {
        self.origin
    }

    /// The metres east and north of `position`.
    ///
    /// # Errors
    /// [`GeoError::TooFar`] on the far half of the Earth, which would fold back onto the map.
    pub fn to_point(&self, position: LatLon) -> Result<Point, GeoError> {
        let (sin, cos) = sin_cos(position.latitude().to_radians());
        let turn = (position.longitude() - self.origin.longitude()).to_radians();
        let (sin_turn, cos_turn) = sin_cos(turn);
        if cos * cos_turn * self.cos + sin * self.sin <= 0.0 {
            return Err(GeoError::TooFar);
        }
        let (ring, pole) = meridian(sin, cos);
        let (out_0, pole_0) = meridian(self.sin, self.cos);
        let north = (pole - pole_0) * self.cos - (ring * cos_turn - out_0) * self.sin;
        Ok(Point::new(ring * sin_turn, north))
    }

    /// The position that lies `point` metres east and north.
    ///
    /// # Errors
    /// [`GeoError::TooFar`] beyond the Earth's outline, and [`GeoError::Number`] for NaN.
    pub fn to_lat_lon(&self, point: impl Into<Point>) -> Result<LatLon, GeoError> {
        let point @ Point { x: east, y: north } = point.into();
        if !point.is_finite() {
            return Err(GeoError::Number);
        }
        let (out_0, pole_0) = meridian(self.sin, self.cos);
        let out = out_0 - north * self.sin;
        let pole = pole_0 + north * self.cos;
        // Drop from the plane onto the ellipsoid: the nearer root of a·up² + 2b·up + c = 0.
        let squash = 1.0 / (1.0 - E2);
        let a = self.cos * self.cos + self.sin * self.sin * squash;
        let b = out * self.cos + pole * self.sin * squash;
        let c = east * east + north * north * (self.sin * self.sin + self.cos * self.cos * squash);
        let up = -c / (b + libm::sqrt(b * b - a * c));
        let out = out + up * self.cos;
        let pole = pole + up * self.sin;

        let latitude = libm::atan2(pole * squash, libm::hypot(out, east)).to_degrees();
        let longitude = self.origin.longitude() + libm::atan2(east, out).to_degrees();
        let wrap = if longitude.abs() > 180.0 { 360f64.copysign(longitude) } else { 0.0 };
        LatLon::new(latitude, longitude - wrap).map_err(|_| GeoError::TooFar)
    }

    /// The cell that holds `position`, on a map that `frame` places in these metres.
    pub fn cell_at(&self, frame: &Frame, position: LatLon) -> Option<Cell> {
        frame.cell_at(self.to_point(position).ok()?)
    }

    /// The position of the middle of `cell`, on a map that `frame` places in these metres.
    ///
    /// # Errors
    /// As for [`LocalFrame::to_lat_lon`].
    pub fn center(&self, frame: &Frame, cell: impl Into<Cell>) -> Result<LatLon, GeoError> {
        self.to_lat_lon(frame.center(cell))
    }
}

/// How far the surface at a latitude is from the Earth's axis and from the equator's plane.
fn meridian(sin: f64, cos: f64) -> (f64, f64) {
    let normal = RADIUS / libm::sqrt(1.0 - E2 * sin * sin);
    (normal * cos, normal * (1.0 - E2) * sin)
}
