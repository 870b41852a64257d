//! Reading a map's tilesets and templates into it.

use super::document::{Document, ID_BITS, Layer, Object, Template, Tile, Tileset};
use super::xml::{self, FromXml};
use crate::error::{Error, Result};
use crate::input::decode;
use crate::input::json::parse_json;
use crate::load::Source;
use serde::de::DeserializeOwned;
use std::collections::HashMap;

/// The property that stands for "has shapes in Tiled's collision editor".
pub(super) const COLLISION_SHAPES: &str = "collision-shapes";
/// Templates' tilesets get ids from here on, far above any map's own.
const FIRST_TEMPLATE_ID: u32 = 1 << 27;
const IDS_PER_TILESET: u32 = 1 << 18;
/// The corners and properties that templates may add to objects in all.
const MOST_INHERITED: usize = 1 << 22;

pub(super) fn parse<T: FromXml + DeserializeOwned>(text: &str) -> Result<T> {
    if text.trim_start().starts_with('<') { xml::parse(text) } else { parse_json(text) }
}

fn parse_beside<T: FromXml + DeserializeOwned>(name: &str, source: &mut Source<'_>) -> Result<T> {
    let (path, bytes) = source.beside(name)?;
    decode(&bytes).and_then(|text| parse(&text)).map_err(|error| error.in_file(path))
}

/// Gives the first tileset's fault, which matters only if the walls depend on tiles. A template's
/// fault is left in its layer.
pub(super) fn complete(document: &mut Document, source: &mut Source<'_>) -> Result<()> {
    let mut templates = Templates { objects: HashMap::new(), tilesets: Vec::new(), inherited: 0 };
    let mut layers: Vec<&mut Layer> = document.layers.iter_mut().collect();
    while let Some(layer) = layers.pop() {
        let fault = layer.objects.iter_mut().try_for_each(|object| templates.apply(object, source));
        layer.fault.set(fault.err());
        layers.extend(&mut layer.layers);
    }
    document.tilesets.extend(templates.tilesets);
    let results: Vec<_> =
        document.tilesets.iter_mut().map(|set| read_tileset(set, source)).collect();
    document.tilesets.sort_by_key(|set| set.firstgid);
    results.into_iter().collect()
}

fn read_tileset(tileset: &mut Tileset, source: &mut Source<'_>) -> Result<()> {
    if let Some(name) = tileset.source.as_deref().filter(|name| !name.starts_with(":/")) {
        *tileset = Tileset { firstgid: tileset.firstgid, ..parse_beside(name, source)? };
    }
    let old = std::mem::take(&mut tileset.tileproperties).into_iter();
    tileset.tiles.extend(old.map(|(id, properties)| Tile { id, properties, ..Tile::default() }));
    tileset.tiles.sort_by_key(|tile| tile.id);
    for tile in &mut tileset.tiles {
        if tile.objectgroup.as_ref().is_some_and(|shapes| !shapes.objects.is_empty()) {
            tile.properties.0.push((COLLISION_SHAPES.into(), "true".into()));
        }
    }
    Ok(())
}

struct Templates {
    objects: HashMap<String, Object>,
    tilesets: Vec<Tileset>,
    inherited: usize,
}

impl Templates {
    fn apply(&mut self, object: &mut Object, source: &mut Source<'_>) -> Result<()> {
        let Some(name) = object.template.take() else { return Ok(()) };
        if !self.objects.contains_key(&name) {
            let template = self.renumbered(&name, parse_beside(&name, source)?)?;
            self.objects.insert(name.clone(), template);
        }
        let template = &self.objects[&name];
        let corners = template.polygon.iter().chain(&template.polyline).map(Vec::len);
        let text =
            template.properties.0.iter().map(|(name, value)| 1 + (name.len() + value.len()) / 64);
        self.inherited += corners.chain(text).sum::<usize>();
        if self.inherited > MOST_INHERITED {
            return Err(Error::too_large("its templates hold too much for so many objects"));
        }
        object.inherit(template);
        Ok(())
    }

    /// A template's tile id counts in a tileset of its own, which joins those of the map.
    fn renumbered(
        &mut self,
        name: &str,
        Template { mut object, tileset }: Template,
    ) -> Result<Object> {
        let (Some(id), Some(Tileset { firstgid, source: Some(file), .. })) = (object.gid, tileset)
        else {
            return Ok(Object { gid: object.gid.map(|_| 0), ..object });
        };
        let folder = std::path::Path::new(name).parent().unwrap_or("".as_ref());
        let source = Some(folder.join(file).to_string_lossy().into_owned());
        let nth = self
            .tilesets
            .iter()
            .position(|set| set.source == source)
            .unwrap_or(self.tilesets.len());
        let first = FIRST_TEMPLATE_ID + nth as u32 * IDS_PER_TILESET;
        let own = (id & ID_BITS).wrapping_sub(firstgid);
        if first > ID_BITS || own >= IDS_PER_TILESET {
            return Err(Error::invalid("a template's tile is out of range"));
        } else if nth == self.tilesets.len() {
            self.tilesets.push(Tileset { firstgid: first, source, ..Tileset::default() });
        }
        object.gid = Some(id & !ID_BITS | (first + own));
        Ok(object)
    }
}
