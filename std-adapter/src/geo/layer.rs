use super::{Crs, Shape, Vertex, WktNames, geojson, shp_read, shp_write, wkt_text};
use crate::Format;
use crate::error::{Error, Result};
use crate::input::{decode, read_file};
use crate::output::write_file;
use std::path::{Path, PathBuf};

/// The shapes of one shapefile or WKT text, and their reference system if it is known.
///
/// Null and empty shapes are left out, and the attributes in a `.dbf` are not read.
///
/// ```
/// use waypost_std::geo::{Layer, Shape, Vertex};
///
/// let route = vec![Vertex::new(0.0, 0.0), Vertex::new(3.0, 4.5)];
/// let layer = Layer::new([Shape::Lines(vec![route])])?;
/// assert_eq!(layer.to_wkt(), "LINESTRING(0 0,3 4.5)\n");
/// # Ok::<(), waypost_std::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Layer {
    shapes: Vec<Shape>,
    crs: Option<Crs>,
    /// Also when every measure is "no data", so that they are written back as such.
    pub(super) measured: bool,
    pub(super) format: Format,
}

impl Layer {
    /// A layer with no reference system. Open rings are closed.
    ///
    /// # Errors
    /// If a coordinate is NaN or infinite.
    pub fn new(shapes: impl IntoIterator<Item = Shape>) -> Result<Self> {
        let mut layer =
            Self { shapes: Vec::new(), crs: None, measured: false, format: Format::Wkt };
        for (number, shape) in (1..).zip(shapes) {
            layer.push(shape).map_err(|error| error.about(format_args!("shape {number}")))?;
        }
        Ok(layer)
    }

    /// Reads a shapefile or a WKT file, and the `.prj` beside it if there is one.
    /// A shapefile needs no `.shx` or `.dbf`.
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
        let prj = sibling(path.as_ref(), "prj");
        let crs = if prj.exists() { Crs::read(&prj, names)? } else { None };
        Self::read(path.as_ref(), names, crs)
    }

    /// Reads the shapes alone. `crs` overrules any that they state.
    pub(crate) fn read(path: &Path, names: &WktNames, crs: Option<Crs>) -> Result<Self> {
        let bytes = read_file(path)?;
        let format = super::detect(&bytes, path).unwrap_or(Format::Wkt);
        Self::parse(&bytes, format, names, crs).map_err(|error| error.in_file(path))
    }

    /// Reads the content of a `.shp` file.
    ///
    /// # Errors
    /// If it is damaged or cut short, or holds MultiPatch surfaces.
    pub fn from_shp(bytes: &[u8]) -> Result<Self> {
        shp_read::read(bytes)
    }

    /// Reads any number of WKT geometries. `SRID=4326;` before one marks the layer as WGS 84.
    ///
    /// # Errors
    /// If the text is not WKT, nests over 32 deep, or has another SRID.
    pub fn from_wkt(text: &str) -> Result<Self> {
        wkt_text::read(text, None)
    }

    /// States or removes the reference system. The coordinates stay as they are.
    #[must_use]
    pub fn with_crs(mut self, crs: Option<Crs>) -> Self {
        self.crs = crs;
        self
    }

    /// The shapes, in the file's order.
    pub fn shapes(&self) -> &[Shape] {
        &self.shapes
    }

    /// The reference system.
    pub fn crs(&self) -> Option<&Crs> {
        self.crs.as_ref()
    }

    /// The shapes as WKT, one a line.
    pub fn to_wkt(&self) -> String {
        wkt_text::write(self)
    }

    /// The shapes as a GeoJSON feature collection, without measures. It is in longitude and
    /// latitude if the layer has a reference system, and in the layer's own numbers if not.
    ///
    /// # Errors
    /// If a vertex is outside the reference system.
    pub fn to_geojson(&self) -> Result<String> {
        geojson::write(self)
    }

    /// Writes `.geojson`, `.wkt` or `.shp`, as the extension says. A shapefile comes with its
    /// `.shx` and `.dbf`, and it and WKT come with a `.prj` if there is a reference system.
    ///
    /// # Errors
    /// For another extension, a shapefile of mixed shapes, a different `.prj` that belongs to
    /// another file of the same name, or a failed write.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let files = self.files(path).map_err(|error| error.in_file(path))?;
        let stale = self.stale_prj(path)?;
        write_together(&files)?;
        match stale.filter(|_| self.crs.is_none()) {
            Some(prj) => std::fs::remove_file(&prj).map_err(|it| Error::from(it).in_file(prj)),
            None => Ok(()),
        }
    }

    fn files(&self, path: &Path) -> Result<Vec<(PathBuf, Vec<u8>)>> {
        let mut files = match &*extension(path) {
            "geojson" => return Ok(vec![(path.into(), self.to_geojson()?.into())]),
            "wkt" => vec![(path.into(), self.to_wkt().into())],
            "shp" => {
                let [shp, shx, dbf] = shp_write::write(self)?;
                vec![(path.into(), shp), (sibling(path, "shx"), shx), (sibling(path, "dbf"), dbf)]
            }
            _ => return Err(Error::invalid("the extension must be .geojson, .wkt or .shp")),
        };
        files.extend(self.crs().map(|crs| (sibling(path, "prj"), crs.wkt().into())));
        Ok(files)
    }

    /// The `.prj` beside `path`, if it would misplace these shapes and may be replaced.
    fn stale_prj(&self, path: &Path) -> Result<Option<PathBuf>> {
        let (prj, wanted) = (sibling(path, "prj"), self.crs().map_or("", Crs::wkt));
        let twin = match &*extension(path) {
            "shp" => sibling(path, "wkt"),
            "wkt" => sibling(path, "shp"),
            _ => return Ok(None),
        };
        if !prj.exists() || decode(&read_file(&prj)?)?.trim() == wanted {
            Ok(None)
        } else if path.exists() && !twin.exists() {
            Ok(Some(prj))
        } else {
            let cause = "it describes another file's reference system; choose another name";
            Err(Error::invalid(cause).in_file(prj))
        }
    }

    pub(super) fn push(&mut self, shape: Shape) -> Result<()> {
        let numbers = |it: &Vertex| [Some(it.x), Some(it.y), it.z, it.m];
        if !shape.vertices().flat_map(numbers).flatten().all(f64::is_finite) {
            return Err(Error::invalid("a coordinate is NaN or infinite"));
        }
        self.measured |= shape.vertices().any(|vertex| vertex.m.is_some());
        self.shapes.extend(shape.tidied());
        Ok(())
    }

    pub(crate) fn vertices(&self) -> impl Iterator<Item = &Vertex> + Clone {
        self.shapes.iter().flat_map(Shape::vertices)
    }

    pub(super) fn has_heights(&self) -> bool {
        self.vertices().any(|vertex| vertex.z.is_some())
    }

    /// The error for a layer that has none of the shapes that a map needs.
    pub(super) fn unsuited(&self) -> Error {
        Error::invalid(match self.shapes.first() {
            None => "it has no shapes, so it cannot be a map",
            Some(Shape::Points(_)) => {
                "points have no area or length, so they cannot be a map; it takes polygons or lines"
            }
            Some(Shape::Lines(_)) => {
                "lines have no inside, so they cannot be a grid; search them with `waypost graph`"
            }
            Some(Shape::Polygon(_)) => {
                "polygons are areas, so they cannot be a graph; search them with `waypost plan`"
            }
        })
    }
}

/// Each write finishes inside the one before, so no file is replaced until all have drafts.
fn write_together(files: &[(PathBuf, Vec<u8>)]) -> Result<()> {
    let [(path, bytes), rest @ ..] = files else { return Ok(()) };
    write_file(path, |out| {
        out.write_all(bytes)?;
        out.flush()?;
        write_together(rest)
    })
}

/// The extension in lower case.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// The file of the same name with another extension. Old tools write them in capitals.
pub(super) fn sibling(path: &Path, extension: &str) -> PathBuf {
    let lower = path.with_extension(extension);
    let upper = path.with_extension(extension.to_ascii_uppercase());
    if !lower.exists() && upper.exists() { upper } else { lower }
}
