use super::{MAX_DEPTH, WktNames, quirks};
use crate::error::{Error, Result};
use crate::input::{decode, quoted};
use proj4rs::{Proj, transform::transform};
use proj4wkt::builder::Node;
use std::{fmt, sync::Arc};
use waypost::geo::LatLon;
use waypost::route::Point;

const WGS84: &str = concat!(
    r#"GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],"#,
    r#"PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]"#,
);

/// Real definitions take a few kilobytes.
const MAX_WKT_BYTES: usize = 1 << 16;

/// A coordinate reference system, as a `.prj` file defines it.
///
/// Latitudes and longitudes are on the system's own datum: no datum shift is applied.
///
/// ```
/// use waypost_std::geo::Crs;
///
/// let crs = Crs::from_wkt(&format!(
///     r#"PROJCS["UTM 32N", {}, PROJECTION["Transverse_Mercator"],
///        PARAMETER["central_meridian", 9], PARAMETER["scale_factor", 0.9996],
///        PARAMETER["false_easting", 500000], UNIT["metre", 1]]"#,
///     Crs::wgs84().wkt(),
/// ))?;
/// assert_eq!(crs.to_lat_lon((500_000.0, 0.0))?.to_string(), "0.0000000, 9.0000000");
/// # Ok::<(), waypost_std::Error>(())
/// ```
#[derive(Clone)]
pub struct Crs {
    wkt: String,
    name: String,
    near_wgs84: bool,
    /// Whether positive coordinates would be on axes that the definition does not state.
    is_only_negative: bool,
    kind: Kind,
}

#[derive(Clone)]
enum Kind {
    /// With the degrees in one unit, and the longitude of the prime meridian.
    Geographic { unit: f64, meridian: f64 },
    /// The projection, and radians from Greenwich on the same ellipsoid.
    Projected(Arc<(Proj, Proj)>),
}

impl Crs {
    /// Longitude and latitude in degrees, as GPS gives them.
    pub fn wgs84() -> Self {
        let kind = Kind::Geographic { unit: 1.0, meridian: 0.0 };
        Self {
            wkt: WGS84.into(),
            name: "GCS_WGS_1984".into(),
            near_wgs84: true,
            is_only_negative: false,
            kind,
        }
    }

    /// Reads the text of a `.prj` file: Esri's or OGC's WKT, version 1 or 2.
    ///
    /// # Errors
    /// If the text is not a geographic or projected system, or its projection is not supported.
    pub fn from_wkt(text: &str) -> Result<Self> {
        let wkt = text.trim_start_matches('\u{feff}').trim();
        let tree_text = horizontal(wkt)?;
        let unreadable = |cause: &dyn fmt::Display| {
            Error::invalid(format!("{} is not a usable reference system: {cause}", quoted(wkt)))
        };
        let node =
            proj4wkt::Builder::new().parse(&tree_text).map_err(|cause| unreadable(&cause))?;
        let (name, base, method) = match &node {
            Node::GEOGCRS(it) => (it.name, it, None),
            Node::PROJCRS(it) => (it.name, &it.geogcs, Some(it.projection.method.name)),
            _ => return Err(unreadable(&"it is neither geographic nor projected")),
        };
        let unsupported = |cause: &dyn fmt::Display| match method {
            Some(method) => Error::invalid(format!(
                "the projection \"{method:.80}\" of {} is not supported{cause}",
                quoted(name)
            )),
            None => unreadable(cause),
        };
        let mut definition = Vec::new();
        proj4wkt::Formatter::new(&mut definition).format(&node).map_err(|_| unsupported(&""))?;
        let mut definition = String::from_utf8_lossy(&definition).into_owned();
        quirks::mend(&mut definition, &node, wkt)
            .map_err(|cause| unsupported(&format_args!(": {cause}")))?;
        let proj =
            without_datum(&definition).map_err(|cause| unsupported(&format_args!(": {cause}")))?;
        let (major, minor) = proj.ellipse_parameters();
        let kind = if method.is_none() {
            let unit = base.unit.as_ref().map_or(1.0, |unit| unit.factor.to_degrees());
            // Files round the radians in a degree, which would move every vertex a hair.
            let unit = if (unit - 1.0).abs() < 1e-6 { 1.0 } else { unit };
            Kind::Geographic { unit, meridian: proj.from_greenwich().to_degrees() }
        } else if proj.has_inverse() && proj.has_forward() && !proj.is_latlong() {
            let angles = Proj::from_proj_string(&format!("+proj=longlat +a={major} +b={minor}"));
            Kind::Projected(Arc::new((proj, angles.map_err(|cause| unreadable(&cause))?)))
        } else {
            return Err(unsupported(&": it cannot be computed both ways"));
        };
        let near_wgs84 = base.datum.ellipsoid.a.parse() == Ok(6_378_137.0)
            && !quirks::is_far_datum(base.datum.name)
            && base.datum.to_wgs84.iter().all(|it| it.parse().is_ok_and(|it: f64| it.abs() < 2.0));
        let crs = Self {
            wkt: wkt.into(),
            name: name.into(),
            near_wgs84,
            is_only_negative: quirks::is_unsure_krovak(&node),
            kind,
        };
        if crs.metres_per_unit() > 0.0 && crs.metres_per_unit().is_finite() {
            Ok(crs)
        } else {
            Err(unreadable(&"its unit is not a positive size"))
        }
    }

    /// Reads the content of a `.prj` file. Some programs write an empty one for "unknown".
    pub(crate) fn parse(bytes: &[u8], names: &WktNames) -> Result<Option<Self>> {
        let text = names.expand(&decode(bytes)?)?;
        (!text.trim().is_empty()).then(|| Self::from_wkt(&text)).transpose()
    }

    /// The definition, as it was given.
    pub fn wkt(&self) -> &str {
        &self.wkt
    }

    /// The name in the definition.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the coordinates are longitude and latitude, and not lengths.
    pub fn is_geographic(&self) -> bool {
        matches!(self.kind, Kind::Geographic { .. })
    }

    /// Whether the datum is within a few metres of WGS 84, as NAD83, ETRS89 and GDA94 are. It is
    /// judged by its ellipsoid, its stated shift and its name. On other datums a GPS fix can be hundreds of metres out.
    pub fn is_near_wgs84(&self) -> bool {
        self.near_wgs84
    }

    /// The position of a point in this system's coordinates.
    ///
    /// # Errors
    /// If the point is outside the system.
    pub fn to_lat_lon(&self, point: impl Into<Point>) -> Result<LatLon> {
        let point @ Point { x, y } = point.into();
        let (longitude, latitude) = match &self.kind {
            Kind::Geographic { unit, meridian } => (x * unit + meridian, y * unit),
            Kind::Projected(_) if self.is_only_negative && x.max(y) > 0.0 => {
                return Err(self
                    .outside(point)
                    .about("axes that run south and west are not supported"));
            }
            Kind::Projected(pair) => {
                let angles = project(&pair.0, &pair.1, point).ok_or_else(|| self.outside(point))?;
                (angles.x.to_degrees(), angles.y.to_degrees())
            }
        };
        // World maps overshoot their edges by rounding, and some count longitude to 360°.
        let trim = |angle: f64, limit: f64| match angle.abs() - limit {
            0.0..1e-6 => limit.copysign(angle),
            _ => angle,
        };
        let longitude = trim(longitude, 180.0);
        let wraps = longitude.abs() > 180.0 && longitude.abs() <= 360.0;
        let longitude = if wraps { longitude - 360f64.copysign(longitude) } else { longitude };
        LatLon::new(trim(latitude, 90.0), longitude).map_err(|_| self.outside(point))
    }

    /// A position in this system's coordinates.
    ///
    /// # Errors
    /// If the projection cannot show the position.
    pub fn to_point(&self, position: LatLon) -> Result<Point> {
        let (latitude, longitude) = position.into();
        match &self.kind {
            Kind::Geographic { unit, meridian } => {
                Ok(Point::new((longitude - meridian) / unit, latitude / unit))
            }
            Kind::Projected(pair) => {
                let angles = Point::new(longitude.to_radians(), latitude.to_radians());
                project(&pair.1, &pair.0, angles).ok_or_else(|| self.outside(position))
            }
        }
    }

    /// For an angle, along the equator.
    pub(crate) fn metres_per_unit(&self) -> f64 {
        match &self.kind {
            Kind::Geographic { unit, .. } => unit.to_radians() * 6_378_137.0,
            Kind::Projected(pair) => pair.0.to_meter(),
        }
    }

    fn outside(&self, place: impl fmt::Display) -> Error {
        Error::invalid(format!("{place} is outside the reference system {}", quoted(&self.name)))
    }
}

impl fmt::Debug for Crs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Crs").field(&self.name).finish()
    }
}

fn project(from: &Proj, to: &Proj, point: Point) -> Option<Point> {
    let mut place = point.is_finite().then_some((point.x, point.y, 0.0))?;
    transform(from, to, &mut place).ok()?;
    Some(Point::new(place.0, place.1)).filter(|point| point.is_finite())
}

/// Leaves out what would shift the datum or make `proj4rs` look for a grid file.
fn without_datum(definition: &str) -> Result<Proj, proj4rs::errors::Error> {
    let shifts = |word: &&str| word.contains("towgs84") || word.contains("grids");
    let words: Vec<_> = definition.split_whitespace().filter(|word| !shifts(word)).collect();
    Proj::from_proj_string(&words.join(" "))
}

/// The first geographic or projected system in `wkt`, without any vertical one around or after
/// it, spelled as `proj4wkt` needs it and no deeper than its recursion can bear.
fn horizontal(wkt: &str) -> Result<String> {
    if wkt.len() > MAX_WKT_BYTES {
        return Err(Error::too_large(format!("the definition is over {MAX_WKT_BYTES} bytes long")));
    }
    let mut out = String::new();
    let mut depth = 0;
    let mut in_quotes = false;
    for symbol in wkt.chars() {
        in_quotes ^= symbol == '"';
        match symbol {
            _ if in_quotes => out.push(symbol),
            '[' | '(' if depth == MAX_DEPTH => {
                return Err(Error::too_large(format!("brackets nest over {MAX_DEPTH} deep")));
            }
            '[' | '(' if ["COMPD_CS", "COMPOUNDCRS"].contains(&&*out) => out.clear(),
            '[' | '(' => {
                depth += 1;
                out.push('[');
            }
            ']' | ')' => {
                out.push(']');
                if depth <= 1 {
                    break;
                }
                depth -= 1;
            }
            // Only a compound system's name stands before a comma out here.
            ',' if depth == 0 => out.clear(),
            _ if symbol.is_whitespace() => {}
            _ => out.push(symbol.to_ascii_uppercase()),
        }
    }
    Ok(out)
}
