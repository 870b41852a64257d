//! Definitions that mean something other than what `proj4wkt` makes of them.
//!
//! `tests/tests/geo/python.rs` finds them, by putting every EPSG system to pyproj.

use proj4wkt::builder::Node;

/// Datums on the ellipsoid of WGS 84 or GRS 80 that lie 3 to 330 m from it, by the EPSG's shifts.
const FAR_DATUMS: [&str; 12] = [
    "ggrs",
    "greekgeodetic",
    "israel1993",
    "ig05",
    "kuwaitutility",
    "kudams",
    "nationalgeodeticnetwork",
    "vietnam2000",
    "vn2000",
    "st87",
    "cyprusgeodetic",
    "cgrs93",
];
const FAR_ESRI_DATUMS: [&str; 2] = ["disrael", "dngn"];
const PARIS_DEGREES: std::ops::Range<f64> = 2.337..2.338;

/// A name's letters and digits, in lower case.
fn plain(name: &str) -> String {
    name.to_ascii_lowercase().chars().filter(char::is_ascii_alphanumeric).collect()
}

pub(super) fn is_far_datum(name: &str) -> bool {
    let name = plain(name);
    FAR_DATUMS.iter().any(|far| name.contains(far)) || FAR_ESRI_DATUMS.contains(&&*name)
}

/// Whether this is a Krovak system that does not say which way its axes run. Most files then count east
/// and north, in negative numbers; EPSG's codes of that wording count south and west.
pub(super) fn is_unsure_krovak(node: &Node<'_>) -> bool {
    matches!(node, Node::PROJCRS(it) if plain(it.projection.method.name) == "krovak"
        && it.axis_directions.is_empty()
        && !plain(it.name).contains("eastnorth")
        && !it.projection.parameters.iter().any(|it| plain(it.name) == "xscale"))
}

/// Mends the PROJ `definition` that was made from `node` and `wkt`, or says why it cannot be trusted.
pub(super) fn mend(
    definition: &mut String,
    node: &Node<'_>,
    wkt: &str,
) -> Result<(), &'static str> {
    let base = match node {
        Node::PROJCRS(it) => &it.geogcs,
        Node::GEOGCRS(it) => it,
        _ => return Ok(()),
    };
    // Files give Paris in degrees even where their unit is the grad.
    if let Some(meridian) =
        base.prime_meridian.as_ref().filter(|it| plain(it.name).starts_with("paris"))
        && meridian.longitude.parse().is_ok_and(|it| PARIS_DEGREES.contains(&it))
    {
        let others: Vec<_> =
            definition.split(' ').filter(|word| !word.starts_with("+pm=")).collect();
        *definition = format!("{} +pm={}", others.join(" "), meridian.longitude);
    }
    let Node::PROJCRS(system) = node else { return Ok(()) };
    let name = plain(system.name);
    let method = plain(system.projection.method.name);
    let datum = plain(base.datum.name);
    // GDAL writes Web Mercator as a plain Mercator, which would put places up to 40 km out.
    if wkt.contains("+a=6378137 +b=6378137")
        || name.contains("pseudomercator")
        || name.contains("webmercator")
    {
        *definition = definition.replace("+proj=merc ", "+proj=webmerc ");
    }
    if let Some(scale) =
        system.projection.parameters.iter().find(|it| plain(it.name).starts_with("scalefactor"))
    {
        let is_lost = scale.value.parse() != Ok(1.0) && !definition.contains(" +k");
        if is_lost && definition.starts_with("+proj=lcc ") {
            *definition += &format!(" +k_0={}", scale.value);
        } else if is_lost || scale.unit.as_ref().is_some_and(|unit| unit.factor != 1.0) {
            return Err("its scale factor cannot be applied");
        }
    }
    let runs = |way: &str| system.axis_directions.iter().any(|it| it.eq_ignore_ascii_case(way));
    let has_code = wkt.contains("AUTHORITY[") && is_unsure_krovak(node);
    let is_austrian = datum.contains("gusterberg") || datum.contains("ststephen");
    if has_code || (is_austrian || runs("west")) && !definition.contains("+axis") {
        return Err("its axes run south or west");
    }
    let is_on_sphere =
        name.contains("nationalatlas") || name.contains("easegrid") && !name.contains("easegrid2");
    if is_on_sphere && method.contains("equalarea") && definition.contains("+rf=") {
        return Err("it is defined on a sphere that the file does not give");
    }
    Ok(())
}
