//! Reading `.shp` files. The `shapefile` crate decodes each record, but it reserves memory for
//! whatever counts a record claims, so they are checked against its length here first.

use super::attributes::{Attributes, Dbf};
use super::paths::sibling;
use super::{Layer, Shape, Vertex};
use crate::error::{Error, Result};
use crate::input::read_file;
use crate::output::write_file;
use shapefile::{PolygonRing, ReadableShape, ShapeType};
use std::io::Cursor;
use std::path::Path;

const MAGIC: [u8; 4] = 9994u32.to_be_bytes();
const HEADER_BYTES: usize = 100;
/// Where the header has the file's length. Lengths and offsets count 16-bit words.
const LENGTH_AT: usize = 24;
const TYPE_AT: usize = 32;
/// In a record's content, the counts follow the type and the bounding box.
const COUNTS_AT: usize = 36;

pub(super) fn has_magic(bytes: &[u8]) -> bool {
    bytes.starts_with(&MAGIC)
}

/// The content of the `.shx` index for the content of a `.shp` file.
///
/// # Errors
/// If the shapefile is damaged or cut short.
pub fn shx_for(shp: &[u8]) -> Result<Vec<u8>> {
    let words = |bytes: usize| ((bytes / 2) as u32).to_be_bytes();
    let records = records(shp)?;
    let mut shx = shp[..HEADER_BYTES].to_vec();
    shx[LENGTH_AT..][..4].copy_from_slice(&words(HEADER_BYTES + 8 * records.len()));
    shx.extend(
        records.iter().flat_map(|(at, content)| [words(*at), words(content.len())]).flatten(),
    );
    Ok(shx)
}

/// Writes the `.shx` index beside a `.shp` file, for programs that cannot do without one.
///
/// # Errors
/// If the shapefile is unreadable or damaged, or the write fails.
pub fn regenerate_shx(shp: impl AsRef<Path>) -> Result<()> {
    let shp = shp.as_ref();
    let shx = shx_for(&read_file(shp)?).map_err(|error| error.in_file(shp))?;
    write_file(&sibling(shp, "shx"), |out| Ok(out.write_all(&shx)?))
}

/// `shx` and `dbf` are the files beside it, where there are any.
pub(super) fn read(bytes: &[u8], shx: Option<&[u8]>, dbf: Option<&[u8]>) -> Result<Layer> {
    use ShapeType::{MultipointM, PointM, PolygonM, PolylineM};
    let mut layer = Layer::new([])?;
    let records = match shx.and_then(|shx| indexed(bytes, shx)) {
        Some(records) => records,
        None => {
            layer.notes.extend(
                shx.filter(|_| bytes.len() > HEADER_BYTES)
                    .map(|_| "its .shx does not fit it, so the records are read in turn".into()),
            );
            records(bytes)?.into_iter().map(|(_, content)| content).collect()
        }
    };
    let table = dbf.and_then(|dbf| Dbf::parse(dbf, records.len()));
    if dbf.is_some() && table.is_none() {
        layer.notes.push(
            "its .dbf does not fit it, so deleted records and one-way roads are not seen".into(),
        );
    }
    layer.format = crate::Format::Shapefile;
    layer.measured =
        matches!(shape_type(bytes, TYPE_AT)?, PointM | MultipointM | PolylineM | PolygonM);
    let mut deleted = 0;
    for (record, content) in
        records.into_iter().enumerate().filter(|(_, content)| !content.is_empty())
    {
        if table.as_ref().is_some_and(|table| table.is_deleted(record)) {
            deleted += 1;
            continue;
        }
        let added = decode(content).and_then(|shape| layer.push(shape));
        added.map_err(|error| error.about(format_args!("record {}", record + 1)))?;
        layer.end_record(record);
    }
    layer.notes.extend(
        (deleted > 0).then(|| {
            format!("the records that its .dbf marks as deleted ({deleted}) are left out")
        }),
    );
    layer.attributes = table.map_or(Attributes::None, Attributes::Dbf);
    Ok(layer)
}

/// The content of each record that the index lists. An editor may leave gaps and old records between them.
fn indexed<'a>(bytes: &'a [u8], shx: &[u8]) -> Option<Vec<&'a [u8]>> {
    let words = |bytes: &[u8], at| {
        four(bytes, at).ok().map(|it| (u32::from_be_bytes(it) as usize).saturating_mul(2))
    };
    let entries = shx
        .get(HEADER_BYTES..words(shx, LENGTH_AT)?)
        .filter(|_| has_magic(bytes) && has_magic(shx))?;
    let content = |entry: &[u8]| match (words(entry, 0)?, words(entry, 4)?) {
        (_, 0) => Some(&[][..]),
        (at, length) => {
            let record = bytes
                .get(at..)
                .filter(|record| at >= HEADER_BYTES && words(record, 4) == Some(length))?;
            record[8..].get(..length)
        }
    };
    let records: Vec<_> = entries.chunks(8).map(content).collect::<Option<_>>()?;
    // Entries that all name one large record would otherwise fill the memory.
    let total: usize = records.iter().map(|content| content.len()).sum();
    (total <= bytes.len() && total > 0).then_some(records)
}

fn four(bytes: &[u8], at: usize) -> Result<[u8; 4]> {
    let found = bytes.get(at..).and_then(<[u8]>::first_chunk);
    found.copied().ok_or_else(|| Error::invalid("the data is cut short"))
}

fn shape_type(bytes: &[u8], at: usize) -> Result<ShapeType> {
    let code = i32::from_le_bytes(four(bytes, at)?);
    match ShapeType::from(code) {
        Some(ShapeType::Multipatch) => Err(Error::invalid(
            "MultiPatch shapes are 3-D surfaces, so they cannot be a map; it takes polygons or lines",
        )),
        Some(known) => Ok(known),
        None => Err(Error::invalid(format!("{code} is not a shape type"))),
    }
}

/// The offset and the content of each record.
fn records(bytes: &[u8]) -> Result<Vec<(usize, &[u8])>> {
    let length_at =
        |at| four(bytes, at).map(|it| (u32::from_be_bytes(it) as usize).saturating_mul(2));
    if !has_magic(bytes) {
        return Err(Error::invalid("it is not a shapefile: it does not start with the code 9994"));
    }
    let stated = length_at(LENGTH_AT)?.max(HEADER_BYTES);
    let actual = bytes.len();
    if stated > actual {
        return Err(Error::invalid(format!("it is cut short: {actual} of {stated} bytes")));
    }
    let mut records = Vec::new();
    let mut at = HEADER_BYTES;
    while at < stated {
        let content = length_at(at + 4).ok().and_then(|length| bytes[at + 8..].get(..length));
        let Some(content) = content.filter(|content| content.len() >= 4) else {
            let number = records.len() + 1;
            return Err(Error::invalid(format!(
                "record {number}: its length does not fit the file"
            )));
        };
        records.push((at, content));
        at += 8 + content.len();
    }
    Ok(records)
}

fn check_counts(content: &[u8]) -> Result<()> {
    use ShapeType::*;
    let count = |index: usize| four(content, COUNTS_AT + 4 * index).map(u32::from_le_bytes);
    let (parts, points) = match shape_type(content, 0)? {
        NullShape | Point | PointM | PointZ => return Ok(()),
        Multipoint | MultipointM | MultipointZ => (0, count(0)?),
        _ if count(0)? == 0 && count(1)? != 0 => {
            return Err(Error::invalid("it has points but no parts"));
        }
        _ => (count(0)?, count(1)?),
    };
    if u64::from(parts) * 4 + u64::from(points) * 16 > content.len() as u64 {
        let length = content.len();
        return Err(Error::invalid(format!(
            "it claims {parts} parts and {points} points in {length} bytes"
        )));
    }
    let starts = (0..parts as usize).map(|part| count(2 + part)).collect::<Result<Vec<_>>>()?;
    match starts[..] {
        [first, ..] if first != 0 || !starts.iter().chain([&points]).is_sorted() => {
            Err(Error::invalid("its parts do not divide its points in order"))
        }
        _ => Ok(()),
    }
}

fn decode(content: &[u8]) -> Result<Shape> {
    use shapefile::Shape as Stored;
    check_counts(content)?;
    let size = i32::try_from(content.len()).map_err(Error::too_large)?;
    let stored = Stored::read_from(&mut Cursor::new(content), size)
        .map_err(|error| Error::invalid(format!("it is damaged: {error}")))?;
    Ok(match stored {
        Stored::NullShape | Stored::Multipatch(_) => Shape::Points(Vec::new()),
        Stored::Point(it) => Shape::Points(vec![it.vertex()]),
        Stored::PointM(it) => Shape::Points(vec![it.vertex()]),
        Stored::PointZ(it) => Shape::Points(vec![it.vertex()]),
        Stored::Multipoint(it) => Shape::Points(vertices(it.points())),
        Stored::MultipointM(it) => Shape::Points(vertices(it.points())),
        Stored::MultipointZ(it) => Shape::Points(vertices(it.points())),
        Stored::Polyline(it) => lines(it.parts()),
        Stored::PolylineM(it) => lines(it.parts()),
        Stored::PolylineZ(it) => lines(it.parts()),
        Stored::Polygon(it) => polygon(it.rings()),
        Stored::PolygonM(it) => polygon(it.rings()),
        Stored::PolygonZ(it) => polygon(it.rings()),
    })
}

fn vertices(points: &[impl StoredPoint]) -> Vec<Vertex> {
    points.iter().map(StoredPoint::vertex).collect()
}

fn lines(parts: &[Vec<impl StoredPoint>]) -> Shape {
    Shape::Lines(parts.iter().map(|part| vertices(part)).collect())
}

fn polygon(rings: &[PolygonRing<impl StoredPoint>]) -> Shape {
    Shape::Polygon(rings.iter().map(|ring| vertices(ring.points())).collect())
}

trait StoredPoint {
    fn vertex(&self) -> Vertex;
}

impl StoredPoint for shapefile::Point {
    fn vertex(&self) -> Vertex {
        Vertex::new(self.x, self.y)
    }
}

impl StoredPoint for shapefile::PointM {
    fn vertex(&self) -> Vertex {
        Vertex::stored(self.x, self.y, None, Some(self.m))
    }
}

impl StoredPoint for shapefile::PointZ {
    fn vertex(&self) -> Vertex {
        Vertex::stored(self.x, self.y, Some(self.z), Some(self.m))
    }
}
