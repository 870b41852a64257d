use super::attributes::Attributes;
use super::{Crs, Shape, Vertex};
use crate::Format;
use crate::error::{Error, Result};

/// The shapes of one shapefile, WKT or GeoJSON text, and their reference system if it is known.
///
/// Null and empty shapes are left out, and so are the records that a `.dbf` marks as deleted.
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
    pub(super) attributes: Attributes,
    /// The record of the attributes that each shape came with.
    pub(super) records: Vec<usize>,
    pub(super) notes: Vec<String>,
}

impl Layer {
    /// A layer with no reference system. Open rings are closed.
    ///
    /// # Errors
    /// If a coordinate is NaN or infinite.
    pub fn new(shapes: impl IntoIterator<Item = Shape>) -> Result<Self> {
        let mut layer = Self {
            shapes: Vec::new(),
            crs: None,
            measured: false,
            format: Format::Wkt,
            attributes: Attributes::None,
            records: Vec::new(),
            notes: Vec::new(),
        };
        for (number, shape) in (1..).zip(shapes) {
            layer.push(shape).map_err(|error| error.about(format_args!("shape {number}")))?;
        }
        Ok(layer)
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

    /// What the reader left out or assumed, in words for the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The notes for a use that takes only shapes of one `kind`, and what the others then do not do.
    pub(super) fn notes_beside(&self, kind: &str, consequence: &str) -> Vec<String> {
        let others = ["lines", "polygons", "points"].into_iter().filter(|other| *other != kind);
        let counts =
            others.map(|other| (other, self.shapes.iter().filter(|it| it.kind() == other).count()));
        let left = counts.filter(|&(_, count)| count > 0);
        let left = left
            .map(|(other, count)| format!("its {other} ({count}) are left out, and {consequence}"));
        self.notes.iter().cloned().chain(left).collect()
    }

    /// Says that the shapes pushed since the last call came with this `record`.
    pub(super) fn end_record(&mut self, record: usize) {
        self.records.resize(self.shapes.len(), record);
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
