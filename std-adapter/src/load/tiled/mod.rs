//! Tiled maps: finding the layers or tiles that are walls.
//!
//! The `tiled` crate reads no JSON and unpacks layers without a limit, so this builds on an XML
//! and a JSON parser instead.

mod canvas;
mod document;
mod xml;

use super::{Format, LoadedMap, Loader, MapData, Source};
use crate::error::{Error, Result};
use crate::input::{decode, quoted};
use canvas::{Canvas, ID_BITS};
use document::{Corner, Document, Layer, Object, Properties, Template, Tileset};
use serde::de::DeserializeOwned;
use std::collections::{BTreeSet, HashMap, HashSet};
use xml::FromXml;

/// The property that stands for "has shapes in Tiled's collision editor".
const COLLISION_SHAPES: &str = "collision-shapes";

/// A layer with what it has from the groups around it.
struct Placed<'a> {
    layer: &'a Layer,
    /// The names from the outermost group inwards, joined by `/`.
    path: String,
    /// Where the layers inside this group end in the list of all layers.
    end: usize,
    offset: Corner,
}

/// Where the walls are.
struct Choice {
    layers: BTreeSet<usize>,
    property: Option<String>,
    note: Option<String>,
}

pub(super) fn read(source: &mut Source<'_>, format: Format, options: &Loader) -> Result<LoadedMap> {
    let mut document: Document = parse(source.text()?)?;
    if document.layers.is_empty() {
        return Err(Error::invalid("this is not a Tiled map with layers").at_line(1));
    }
    if !["", "orthogonal", "isometric"].contains(&&*document.orientation) {
        let orientation = quoted(&document.orientation);
        return Err(Error::invalid(format!("the cells of a {orientation} map are not a grid")));
    }
    // A tileset matters only if walls come from a property, so a missing one is not yet a fault.
    let tilesets = read_tilesets(&mut document.tilesets, source);
    let mut layers = Vec::new();
    flatten(&document.layers, None, &mut layers);
    let mut canvas = Canvas::new(&document, &layers)?;

    let choice = match choose_by_name(&layers, options)? {
        Some(choice) if choice.property.is_none() => choice,
        Some(choice) => tilesets.map(|()| choice)?,
        None => tilesets.and_then(|()| choose_by_content(&document, &layers))?,
    };
    let property = choice.property.as_deref();
    if let Some(name) = property
        && !all_properties(&document, &layers).any(|(own, _)| own.eq_ignore_ascii_case(name))
    {
        let cause = format!("nothing has the property {}", quoted(name));
        return Err(Error::invalid(format!("{cause}; {}", candidates(&document, &layers))));
    }
    let wall_ids = property.map(|name| tiles_with(&document, name));
    let mut templates = HashMap::new();
    for placed in choice.layers.iter().map(|&index| &layers[index]) {
        let has_property = |of: &Properties| property.map_or(Some(true), |name| of.get(name));
        let is_all_walls = has_property(&placed.layer.properties) == Some(true);
        let is_wall = |id| is_all_walls || wall_ids.as_ref().is_some_and(|ids| ids.contains(&id));
        let painted = canvas.tiles(placed, |id| id != 0 && is_wall(id)).and_then(|()| {
            placed.layer.objects.iter().try_for_each(|object| {
                let object = with_template(object, &mut templates, source)?;
                let by_tile = || is_wall(object.gid.unwrap_or(0) & ID_BITS);
                match has_property(&object.properties).unwrap_or_else(by_tile) {
                    true => canvas.object(placed, &object),
                    false => Ok(()),
                }
            })
        });
        painted.map_err(|error| in_layer(error, placed, source))?;
    }

    let mut map = LoadedMap::new(format, MapData::Grid(canvas.grid));
    map.notes.extend(choice.note);
    if canvas.corner != (0, 0) {
        let (x, y) = canvas.corner;
        map.notes.push(format!("cell 0,0 is the editor's tile {x},{y}"));
    }
    Ok(map)
}

fn parse<T: FromXml + DeserializeOwned>(text: &str) -> Result<T> {
    if text.trim_start().starts_with('<') {
        return xml::parse(text);
    }
    serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line").map_or(&*message, |(cause, _)| cause);
        Error::invalid(format!("column {}: {cause}", error.column())).at_line(error.line())
    })
}

fn parse_beside<T: FromXml + DeserializeOwned>(name: &str, source: &mut Source<'_>) -> Result<T> {
    let (path, bytes) = source.beside(name)?;
    decode(&bytes).and_then(|text| parse(&text)).map_err(|error| error.in_file(path))
}

fn in_layer(error: Error, placed: &Placed<'_>, source: &Source<'_>) -> Error {
    let error = error.about(format!("layer {}", quoted(&placed.path)));
    match (placed.layer.offset_in_file, source.text()) {
        (Some(offset), Ok(text)) => {
            let end = offset + text.len() - text.trim_start().len();
            error.at_line(text[..end].matches('\n').count() + 1)
        }
        _ => error,
    }
}

fn read_tilesets(tilesets: &mut [Tileset], source: &mut Source<'_>) -> Result<()> {
    for tileset in tilesets {
        if let Some(name) = tileset.source.as_deref().filter(|name| !name.starts_with(":/")) {
            *tileset = Tileset { firstgid: tileset.firstgid, ..parse_beside(name, source)? };
        }
        let old = std::mem::take(&mut tileset.tileproperties).into_iter();
        tileset.tiles.extend(old.map(|(id, properties)| document::Tile {
            id,
            properties,
            objectgroup: None,
        }));
        for tile in &mut tileset.tiles {
            if tile.objectgroup.as_ref().is_some_and(|shapes| !shapes.objects.is_empty()) {
                tile.properties.0.push((COLLISION_SHAPES.into(), true));
            }
        }
    }
    Ok(())
}

fn with_template(
    object: &Object,
    templates: &mut HashMap<String, Template>,
    source: &mut Source<'_>,
) -> Result<Object> {
    let mut whole = object.clone();
    if let Some(name) = &object.template {
        if !templates.contains_key(name) {
            templates.insert(name.clone(), parse_beside(name, source)?);
        }
        whole.inherit(&templates[name].object);
    }
    Ok(whole)
}

/// Both parsers limit the depth.
fn flatten<'a>(layers: &'a [Layer], group: Option<usize>, all: &mut Vec<Placed<'a>>) {
    for layer in layers {
        let (path, base) = match group.map(|index| &all[index]) {
            Some(group) => (format!("{}/{}", group.path, layer.name), group.offset),
            None => (layer.name.clone(), Corner { x: 0.0, y: 0.0 }),
        };
        let offset = Corner { x: base.x + layer.offsetx, y: base.y + layer.offsety };
        let index = all.len();
        all.push(Placed { layer, path, end: 0, offset });
        flatten(&layer.layers, Some(index), all);
        all[index].end = all.len();
    }
}

/// How surely a name means walls: 2 for collisions, 1 for what may be only their look.
fn certainty(name: &str) -> u8 {
    let letters: String = name.to_lowercase().chars().filter(char::is_ascii_alphabetic).collect();
    let word = letters.trim_start_matches("is").trim_end_matches("layer").trim_end_matches('s');
    match word {
        "collision" | "collide" | "collider" | "collidable" => 2,
        "wall" | "obstacle" | "blocked" | "blocking" | "solid" | "impassable" => 1,
        _ => 0,
    }
}

/// What the options say, or else the one layer whose name says that it holds the walls.
fn choose_by_name(layers: &[Placed<'_>], options: &Loader) -> Result<Option<Choice>> {
    let matching = |is_match: &dyn Fn(&Placed<'_>) -> bool| -> Vec<usize> {
        (0..layers.len()).filter(|&index| is_match(&layers[index])).collect()
    };
    let mut chosen = BTreeSet::new();
    for name in &options.layers {
        let mut found = matching(&|it| it.path == *name);
        if found.is_empty() {
            let is_named = |own: &str| own.to_lowercase() == name.to_lowercase();
            found = matching(&|it| is_named(&it.layer.name) || is_named(&it.path));
        }
        let Some(&first) = found.first() else {
            let (name, names) = (quoted(name), list(layers.iter().map(|it| &*it.path)));
            return Err(Error::invalid(format!("there is no layer {name}, only {names}")));
        };
        if found.iter().any(|&index| layers[index].path != layers[first].path) {
            let names = list(found.iter().map(|&index| &*layers[index].path));
            return Err(Error::ambiguous(format!("the layer {} may be {names}", quoted(name))));
        }
        chosen.extend(found.into_iter().flat_map(|index| index..layers[index].end));
    }
    if !chosen.is_empty() || options.property.is_some() {
        let layers = if chosen.is_empty() { (0..layers.len()).collect() } else { chosen };
        return Ok(Some(Choice { layers, property: options.property.clone(), note: None }));
    }
    let best = layers.iter().map(|it| certainty(&it.layer.name)).max().unwrap_or(0).max(1);
    Ok(match matching(&|it| certainty(&it.layer.name) == best)[..] {
        [first, .., last] if last >= layers[first].end => None,
        [first, ..] => Some(only_layer(layers, first)),
        [] => None,
    })
}

fn only_layer(layers: &[Placed<'_>], index: usize) -> Choice {
    let note =
        format!("the walls are the layer {}; --layer picks another", quoted(&layers[index].path));
    Choice { layers: (index..layers[index].end).collect(), property: None, note: Some(note) }
}

/// The one property that says "wall", or the one layer there is.
fn choose_by_content(document: &Document, layers: &[Placed<'_>]) -> Result<Choice> {
    let names =
        all_properties(document, layers).filter(|(name, is_true)| *is_true && certainty(name) > 0);
    let names: BTreeSet<_> = names.map(|(name, _)| name.to_lowercase()).collect();
    let has_rival = layers.iter().any(|it| certainty(&it.layer.name) > 0);
    match (names.first(), layers) {
        (Some(name), _) if names.len() == 1 && !has_rival => Ok(Choice {
            layers: (0..layers.len()).collect(),
            property: Some(name.clone()),
            note: Some(format!(
                "the walls have the property {}; --layer or --property picks others",
                quoted(name)
            )),
        }),
        (None, [only]) if has_gaps(only.layer, document) => Ok(only_layer(layers, 0)),
        _ => Err(Error::ambiguous(format!(
            "say where the walls are: {}",
            candidates(document, layers)
        ))),
    }
}

/// A layer with a tile in every cell is a floor with walls in it, not walls.
fn has_gaps(layer: &Layer, document: &Document) -> bool {
    let ids = |data| {
        document::Data::ids(
            data,
            &layer.compression,
            document.width.saturating_mul(document.height).min(super::MAX_CELLS),
        )
    };
    layer.data.as_ref().is_none_or(|data| ids(data).map_or(true, |ids| ids.contains(&0)))
}

fn all_properties<'a>(
    document: &'a Document,
    layers: &'a [Placed<'a>],
) -> impl Iterator<Item = &'a (String, bool)> {
    let tiles = document.tilesets.iter().flat_map(|set| &set.tiles).map(|tile| &tile.properties);
    let objects = layers.iter().flat_map(|it| &it.layer.objects).map(|object| &object.properties);
    tiles.chain(objects).chain(layers.iter().map(|it| &it.layer.properties)).flat_map(|it| &it.0)
}

fn tiles_with(document: &Document, property: &str) -> HashSet<u32> {
    let ids = document.tilesets.iter().flat_map(|set| {
        let walls = set.tiles.iter().filter(|tile| tile.properties.get(property) == Some(true));
        walls.map(|tile| set.firstgid.saturating_add(tile.id))
    });
    ids.collect()
}

fn candidates(document: &Document, layers: &[Placed<'_>]) -> String {
    let names = all_properties(document, layers).filter(|(_, is_true)| *is_true);
    let names: BTreeSet<_> = names.map(|(name, _)| &**name).collect();
    let by_layer = format!("--layer takes {}", list(layers.iter().map(|it| &*it.path)));
    match names.is_empty() {
        true => by_layer,
        false => format!("{by_layer}; --property takes {}", list(names.into_iter())),
    }
}

fn list<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> String {
    let more = if names.len() > 40 { ", ..." } else { "" };
    names.take(40).map(quoted).collect::<Vec<_>>().join(", ") + more
}
