//! The parts of a Tiled map that bear on walls. The names are those of its JSON format.

use super::properties::{Properties, Traits};
use crate::error::{Error, Result};
use crate::input::quoted;
use base64::Engine;
use serde::{Deserialize, de};
use std::borrow::Cow;
use std::io::Read;

/// The top four bits of a tile id flip and turn the tile.
pub(super) const ID_BITS: u32 = 0x0FFF_FFFF;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Document {
    pub width: usize,
    pub height: usize,
    pub tilewidth: f64,
    pub tileheight: f64,
    pub orientation: String,
    /// In an oblique map, the pixels by which each row lies to the right, and each column lower.
    pub skewx: f64,
    pub skewy: f64,
    pub infinite: bool,
    pub tilesets: Vec<Tileset>,
    pub layers: Vec<Layer>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Tileset {
    pub firstgid: u32,
    pub source: Option<String>,
    pub name: String,
    pub class: String,
    pub properties: Properties,
    pub tilewidth: f64,
    pub tileheight: f64,
    pub tileoffset: Corner,
    pub objectalignment: String,
    #[serde(deserialize_with = "tile_list")]
    pub tiles: Vec<Tile>,
    /// Where Tiled kept tile properties before version 1.2.
    pub tileproperties: std::collections::BTreeMap<u32, Properties>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Tile {
    pub id: u32,
    /// Tiled 1.9 alone calls it `class`.
    #[serde(rename = "type")]
    pub kind: String,
    pub class: String,
    /// In a collection of images, each has its own size.
    pub imagewidth: Option<f64>,
    pub imageheight: Option<f64>,
    pub properties: Properties,
    /// The shapes from Tiled's collision editor.
    pub objectgroup: Option<Layer>,
}

/// Before version 1.2 this was an object, and had no properties in it.
fn tile_list<'de, D: serde::Deserializer<'de>>(from: D) -> Result<Vec<Tile>, D::Error> {
    struct Visitor;

    impl<'de> de::Visitor<'de> for Visitor {
        type Value = Vec<Tile>;

        fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("a list of tiles")
        }

        fn visit_map<A: de::MapAccess<'de>>(self, old: A) -> Result<Vec<Tile>, A::Error> {
            de::IgnoredAny.visit_map(old).map(|_| Vec::new())
        }

        fn visit_seq<A: de::SeqAccess<'de>>(self, mut tiles: A) -> Result<Vec<Tile>, A::Error> {
            std::iter::from_fn(|| tiles.next_element().transpose()).collect()
        }
    }

    from.deserialize_any(Visitor)
}

/// A layer of tiles or objects, or a group of layers.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Layer {
    pub name: String,
    pub class: String,
    /// The picture of an image layer.
    pub image: Option<String>,
    /// An offset in tiles, which old versions wrote.
    pub x: f64,
    pub y: f64,
    pub offsetx: f64,
    pub offsety: f64,
    pub properties: Properties,
    pub compression: String,
    pub data: Option<Data>,
    pub chunks: Vec<Chunk>,
    pub objects: Vec<Object>,
    pub layers: Vec<Layer>,
    /// Where the layer begins in an XML file, in bytes.
    #[serde(skip)]
    pub offset_in_file: Option<usize>,
    /// Why one of its objects' templates could not be read.
    #[serde(skip)]
    pub fault: std::cell::Cell<Option<Error>>,
}

/// A rectangle of tiles in an infinite map.
#[derive(Deserialize)]
pub(super) struct Chunk {
    pub x: i32,
    pub y: i32,
    pub width: u16,
    pub height: u16,
    pub data: Data,
}

pub(super) enum Data {
    Ids(Vec<u32>),
    Base64(String),
}

/// An untagged enum would first copy every id into a tree of 32 bytes a node.
impl<'de> Deserialize<'de> for Data {
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        struct Visitor;

        impl<'de> de::Visitor<'de> for Visitor {
            type Value = Data;

            fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.write_str("a list of tile ids or base64 text")
            }

            fn visit_str<E>(self, text: &str) -> Result<Data, E> {
                Ok(Data::Base64(text.into()))
            }

            fn visit_seq<A: de::SeqAccess<'de>>(self, ids: A) -> Result<Data, A::Error> {
                Vec::deserialize(de::value::SeqAccessDeserializer::new(ids)).map(Data::Ids)
            }
        }

        from.deserialize_any(Visitor)
    }
}

impl Data {
    /// Exactly `count` tile ids. No more than that is ever unpacked.
    pub fn ids(&self, compression: &str, count: usize) -> Result<Cow<'_, [u32]>> {
        let ids: Cow<'_, [u32]> = match self {
            Self::Ids(ids) => ids.into(),
            Self::Base64(text) => {
                let bytes = unpack(text, compression, 4 * (count as u64 + 1))?;
                bytes.as_chunks().0.iter().map(|&id| u32::from_le_bytes(id)).collect()
            }
        };
        match ids.len() {
            length if length == count => Ok(ids),
            length if length < count => Err(format!("it has {length} tiles, not {count}")),
            _ => Err(format!("it has more than {count} tiles")),
        }
        .map_err(Error::invalid)
    }
}

fn unpack(text: &str, compression: &str, limit: u64) -> Result<Vec<u8>> {
    let damaged =
        |error: &dyn std::fmt::Display| Error::invalid(error).about("its data is damaged");
    let text: String = text.split_whitespace().collect();
    let packed = base64::prelude::BASE64_STANDARD.decode(text).map_err(|error| damaged(&error))?;
    let reader: Box<dyn Read> = match compression {
        "" => Box::new(&packed[..]),
        "gzip" => Box::new(flate2::read::GzDecoder::new(&packed[..])),
        "zlib" => Box::new(flate2::read::ZlibDecoder::new(&packed[..])),
        "zstd" => Box::new(
            ruzstd::decoding::StreamingDecoder::new(&packed[..])
                .map_err(|error| damaged(&error))?,
        ),
        other => return Err(Error::invalid(format!("unknown compression {}", quoted(other)))),
    };
    let mut bytes = Vec::new();
    reader.take(limit).read_to_end(&mut bytes).map_err(|error| damaged(&error))?;
    Ok(bytes)
}

/// What an object does not say, its template may.
#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub(super) struct Object {
    pub x: f64,
    pub y: f64,
    pub width: Option<f64>,
    pub height: Option<f64>,
    /// In degrees, clockwise about `x` and `y`.
    pub rotation: Option<f64>,
    pub gid: Option<u32>,
    #[serde(rename = "type")]
    pub kind: String,
    pub class: String,
    pub visible: Option<bool>,
    pub ellipse: bool,
    pub capsule: bool,
    pub polygon: Option<Vec<Corner>>,
    pub polyline: Option<Vec<Corner>>,
    pub text: Option<de::IgnoredAny>,
    pub template: Option<String>,
    pub properties: Properties,
}

impl Tile {
    pub fn traits(&self) -> Traits<'_> {
        (if self.class.is_empty() { &self.kind } else { &self.class }, &self.properties)
    }
}

impl Object {
    pub fn traits(&self) -> Traits<'_> {
        (if self.class.is_empty() { &self.kind } else { &self.class }, &self.properties)
    }

    pub fn inherit(&mut self, template: &Self) {
        self.width = self.width.or(template.width);
        self.height = self.height.or(template.height);
        self.rotation = self.rotation.or(template.rotation);
        self.gid = self.gid.or(template.gid);
        self.visible = self.visible.or(template.visible);
        if self.traits().0.is_empty() {
            self.class = template.traits().0.into();
        }
        self.capsule |= template.capsule;
        self.text = self.text.or(template.text);
        self.ellipse |= template.ellipse;
        self.polygon = self.polygon.take().or_else(|| template.polygon.clone());
        self.polyline = self.polyline.take().or_else(|| template.polyline.clone());
        self.properties.0.extend_from_slice(&template.properties.0);
    }
}

#[derive(Clone, Copy, Default, Deserialize)]
pub(super) struct Corner {
    pub x: f64,
    pub y: f64,
}

#[derive(Deserialize)]
pub(super) struct Template {
    pub object: Object,
    /// The one in which the object's tile id counts.
    pub tileset: Option<Tileset>,
}
