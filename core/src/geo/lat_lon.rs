use super::{GeoError, Hemisphere, Notation, Style};
use core::fmt;
use core::hash::{Hash, Hasher};

/// A latitude or longitude in parts. The hemisphere holds the sign, so 0°30′S has one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Dms {
    /// Whole degrees.
    pub degrees: u8,
    /// Whole minutes, below 60.
    pub minutes: u8,
    /// Seconds, below 60.
    pub seconds: f64,
    /// The side.
    pub hemisphere: Hemisphere,
}

impl Dms {
    fn split(angle: f64, positive: Hemisphere) -> Self {
        // Rounding to a billionth of a second makes 10.1° 6′ 0″, and not 5′ 59.999…″.
        const MINUTE: u64 = 60_000_000_000;
        let ticks = (angle.abs() * 3600e9 + 0.5) as u64;
        Self {
            degrees: (ticks / MINUTE / 60) as u8,
            minutes: (ticks / MINUTE % 60) as u8,
            seconds: (ticks % MINUTE) as f64 / 1e9,
            hemisphere: positive.flipped_if(angle < 0.0),
        }
    }

    fn join(self) -> Result<f64, GeoError> {
        let size = join(self.degrees.into(), self.minutes.into(), self.seconds)?;
        Ok(size * self.hemisphere.sign())
    }
}

/// Degrees from their unsigned parts.
pub(super) fn join(degrees: f64, minutes: f64, seconds: f64) -> Result<f64, GeoError> {
    if (0.0..60.0).contains(&minutes) && (0.0..60.0).contains(&seconds) {
        Ok(degrees + (minutes * 60.0 + seconds) / 3600.0)
    } else {
        Err(GeoError::Sexagesimal)
    }
}

/// A WGS 84 position, as a GPS receiver gives it. It is always in range.
///
/// `parse` reads it as people type it: decimal degrees, degrees and minutes, or degrees, minutes
/// and seconds; any quote or prime marks; signs, or letters before or after; NMEA's
/// `ddmm.mmm,N`; and WKT `POINT`. Latitude is first unless the letters or WKT say otherwise.
///
/// ```
/// use waypost::geo::{LatLon, Notation};
///
/// let fix: LatLon = "4807.038,N,01131.000,E".parse()?;
/// assert_eq!(fix.to_e7(), (481_173_000, 115_166_667));
/// assert_eq!(fix.display(Notation::Dms).to_string(), r#"48°07'02.280"N, 11°31'00.000"E"#);
/// # Ok::<(), waypost::geo::GeoError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "(f64, f64)", into = "(f64, f64)"))]
pub struct LatLon {
    latitude: f64,
    longitude: f64,
}

impl LatLon {
    /// The position at these degrees north and east.
    ///
    /// # Errors
    /// [`GeoError::Latitude`] or [`GeoError::Longitude`], also for NaN.
    pub const fn new(latitude: f64, longitude: f64) -> Result<Self, GeoError> {
        match (latitude.abs() <= 90.0, longitude.abs() <= 180.0) {
            (false, _) => Err(GeoError::Latitude),
            (_, false) => Err(GeoError::Longitude),
            // Adding zero turns -0 into 0, so that equal positions have equal bits.
            _ => Ok(Self { latitude: latitude + 0.0, longitude: longitude + 0.0 }),
        }
    }

    /// The position in units of 10⁻⁷ degrees, as u-blox receivers and MAVLink give it.
    ///
    /// # Errors
    /// As for [`LatLon::new`].
    pub const fn from_e7(latitude: i32, longitude: i32) -> Result<Self, GeoError> {
        Self::new(latitude as f64 / 1e7, longitude as f64 / 1e7)
    }

    /// The position with these parts.
    ///
    /// # Errors
    /// [`GeoError::Hemisphere`], [`GeoError::Sexagesimal`], or as for [`LatLon::new`].
    pub fn from_dms(latitude: Dms, longitude: Dms) -> Result<Self, GeoError> {
        if !latitude.hemisphere.is_latitude() || longitude.hemisphere.is_latitude() {
            return Err(GeoError::Hemisphere);
        }
        Self::new(latitude.join()?, longitude.join()?)
    }

    /// Degrees north of the equator.
    pub const fn latitude(self) -> f64 {
        self.latitude
    }

    /// Degrees east of the prime meridian.
    pub const fn longitude(self) -> f64 {
        self.longitude
    }

    /// Latitude and longitude, to the nearest 10⁻⁷ degrees.
    pub fn to_e7(self) -> (i32, i32) {
        let round = |degrees: f64| libm::round(degrees * 1e7) as i32;
        (round(self.latitude), round(self.longitude))
    }

    /// Latitude and longitude in parts.
    pub fn to_dms(self) -> (Dms, Dms) {
        (Dms::split(self.latitude, Hemisphere::North), Dms::split(self.longitude, Hemisphere::East))
    }

    /// Writes the position in a [`Notation`] or a [`Style`], latitude first.
    pub fn display<'a>(self, style: impl Into<Style<'a>>) -> impl fmt::Display {
        Styled(self, style.into())
    }
}

struct Styled<'a>(LatLon, Style<'a>);

impl fmt::Display for Styled<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(position, style) = self;
        style.write_angle(f, position.latitude, Some(Hemisphere::North))?;
        f.write_str(style.separator)?;
        style.write_angle(f, position.longitude, Some(Hemisphere::East))
    }
}

/// Signed decimal degrees, to seven places or to the precision given, as in `{:.4}`.
impl fmt::Display for LatLon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let style = Style::new(Notation::Dd);
        let places = f.precision().map(|places| u8::try_from(places).unwrap_or(u8::MAX));
        Styled(*self, places.map_or(style, |places| style.precision(places))).fmt(f)
    }
}

impl Eq for LatLon {}

impl Hash for LatLon {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.latitude.to_bits(), self.longitude.to_bits()).hash(state);
    }
}

/// Latitude first.
impl TryFrom<(f64, f64)> for LatLon {
    type Error = GeoError;

    fn try_from((latitude, longitude): (f64, f64)) -> Result<Self, GeoError> {
        Self::new(latitude, longitude)
    }
}

/// Latitude first.
impl From<LatLon> for (f64, f64) {
    fn from(position: LatLon) -> Self {
        (position.latitude, position.longitude)
    }
}

/// EPSG's codes for WGS 84, without and with height.
pub(super) const WGS84: u32 = 4326;
const WGS84_3D: u32 = 4979;

/// The position of coordinates in WKT's order, in the reference system `crs`.
pub(super) fn lat_lon(coordinates: &[f64], crs: Option<u32>) -> Result<LatLon, GeoError> {
    match (coordinates, crs) {
        (&[longitude, latitude, ..], None | Some(WGS84 | WGS84_3D)) => {
            LatLon::new(latitude, longitude)
        }
        ([_, _, ..], _) => Err(GeoError::ReferenceSystem),
        _ => Err(GeoError::Dimensions),
    }
}
