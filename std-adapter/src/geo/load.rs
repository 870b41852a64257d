//! Polygons as one more format of [`load`](crate::load).

use super::paths::{extension, sibling};
use super::{Crs, Field, FieldOptions, Layer, WktNames, geojson_read, shp_read, wkt_text};
use crate::error::Result;
use crate::input::decode;
use crate::input::read_file;
use crate::load::Source;
use crate::{ErrorKind, Format, LoadedMap, MapData};
use std::{io::ErrorKind::NotFound, path::Path};

/// How much of a file [`detect`] looks at.
pub(crate) const HEAD_BYTES: usize = 1 << 14;

/// Whether a file is a shapefile, WKT or GeoJSON, by its content or else its extension.
pub(crate) fn detect(bytes: &[u8], path: &Path) -> Option<Format> {
    const WORDS: [&str; 5] = ["POINT", "LINESTRING", "POLYGON", "GEOMETRYCOLLECTION", "SRID="];
    let extension = extension(path);
    if shp_read::has_magic(bytes) || extension == "shp" {
        return Some(Format::Shapefile);
    }
    // Dropping all but visible ASCII sees through a byte-order mark, UTF-16 and spacing.
    let visible = bytes.iter().take(HEAD_BYTES).filter(|byte| byte.is_ascii_graphic());
    let head: String = visible.map(|&byte| char::from(byte.to_ascii_uppercase())).collect();
    let has = |member: &str| head.contains(&format!("\"{member}"));
    let is_level = has("TILEWIDTH\":") || has("__HEADER__") || has("LAYERINSTANCES");
    if head.starts_with('{') && !is_level && (has("COORDINATES\":") || has("FEATURECOLLECTION\""))
        || extension == "geojson"
    {
        return Some(Format::GeoJson);
    }
    let head = head.trim_start_matches('"').trim_start_matches("MULTI");
    let is_wkt = WORDS.iter().filter_map(|word| head.strip_prefix(word)).any(|rest| {
        head.starts_with("SRID=") || rest.trim_start_matches(['Z', 'M']).starts_with('(')
    });
    (is_wkt || extension == "wkt").then_some(Format::Wkt)
}

impl Layer {
    /// Reads a shapefile, WKT or GeoJSON. The first two take their reference system from the `.prj` beside
    /// them, if there is one. A shapefile's `.shx` and `.dbf` are read too, but it needs neither.
    ///
    /// # Errors
    /// If either file is unreadable or damaged, or the projection is not supported.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_with(path, &WktNames::new())
    }

    /// As [`Layer::load`], where the WKT and the `.prj` may use `names`.
    ///
    /// # Errors
    /// As for [`Layer::load`] and [`WktNames::expand`].
    pub fn load_with(path: impl AsRef<Path>, names: &WktNames) -> Result<Self> {
        Self::read(path.as_ref(), None, names, None)
    }

    /// Reads a file. `crs` overrules any that it or its `.prj` states.
    pub(crate) fn read(
        path: &Path,
        format: Option<Format>,
        names: &WktNames,
        crs: Option<Crs>,
    ) -> Result<Self> {
        let bytes = read_file(path)?;
        let mut open = read_file;
        let format = format.or(detect(&bytes, path)).unwrap_or(Format::Wkt);
        Self::parse(&mut Source::new(&bytes, path, &mut open), format, names, crs)
            .map_err(|error| error.in_file(path))
    }

    /// Reads the content of a `.shp` file.
    ///
    /// # Errors
    /// If it is damaged or cut short, or holds MultiPatch surfaces.
    pub fn from_shp(bytes: &[u8]) -> Result<Self> {
        shp_read::read(bytes, None, None)
    }

    /// Reads any number of WKT geometries. `SRID=4326;` before one marks the layer as WGS 84.
    ///
    /// # Errors
    /// If the text is not WKT, nests over 32 deep, or has another SRID.
    pub fn from_wkt(text: &str) -> Result<Self> {
        wkt_text::read(text, None)
    }

    /// Reads GeoJSON: a geometry, a feature, a collection of either, or one of those on each line.
    ///
    /// # Errors
    /// If the text is not GeoJSON, or names a reference system other than WGS 84.
    pub fn from_geojson(text: &str) -> Result<Self> {
        geojson_read::read(text, None)
    }

    fn parse(
        source: &mut Source<'_>,
        format: Format,
        names: &WktNames,
        mut crs: Option<Crs>,
    ) -> Result<Self> {
        let bytes = source.bytes;
        let path = source.path;
        let mut beside = |extension| {
            let name = sibling(path, extension);
            match name.file_name().map(|name| source.beside(&name.to_string_lossy())) {
                Some(Err(error)) if error.kind() != ErrorKind::Io(NotFound) => Err(error),
                found => Ok(found.and_then(Result::ok)),
            }
        };
        if crs.is_none()
            && format != Format::GeoJson
            && let Some((path, bytes)) = beside("prj")?
        {
            crs = Crs::parse(&bytes, names).map_err(|error| error.in_file(path))?;
        }
        match format {
            Format::Shapefile => {
                let [shx, dbf] =
                    [beside("shx")?, beside("dbf")?].map(|file| file.map(|(_, bytes)| bytes));
                Ok(shp_read::read(bytes, shx.as_deref(), dbf.as_deref())?.with_crs(crs))
            }
            Format::GeoJson => {
                crate::input::refuse_foreign(bytes)?;
                geojson_read::read(&decode(bytes)?, crs)
            }
            _ => wkt_text::read(&names.expand(&decode(bytes)?)?, crs),
        }
    }
}

/// Draws a file with the default options.
pub(crate) fn read(source: &mut Source<'_>, format: Format) -> Result<LoadedMap> {
    Ok(Layer::parse(source, format, &WktNames::new(), None)?
        .to_field(FieldOptions::new())?
        .to_map())
}

impl Field {
    /// The field as a map to [`Bake`](crate::Bake) or draw. The baked source has a `MAP_FRAME`,
    /// and a `MAP_LOCAL_FRAME` if the field has a [`Field::local_frame`].
    pub fn to_map(&self) -> LoadedMap {
        let mut map = LoadedMap::new(self.format, MapData::Grid(self.grid().clone()));
        map.frame = Some(*self.frame());
        map.local_frame = self.local_frame();
        map.notes.clone_from(&self.notes);
        if self.crs().is_some() && self.local_frame().is_none() {
            let note = "the polygons are too far apart for true metres, so lengths are distorted";
            map.notes.push(note.into());
        }
        map
    }
}

/// The type and the value of a constant for `local`, as Rust source.
pub(crate) fn baked(local: waypost::geo::LocalFrame) -> (&'static str, String) {
    let (latitude, longitude) = local.origin().to_e7();
    let value = format!(
        "match ::waypost::geo::LatLon::from_e7({latitude}, {longitude}) {{\n    \
         Ok(origin) => ::waypost::geo::LocalFrame::new(origin),\n    \
         Err(_) => panic!(\"the origin was edited\"),\n}}"
    );
    ("::waypost::geo::LocalFrame", value)
}
