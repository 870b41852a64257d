//! Reads Tiled's XML formats into the types of its JSON ones.

use super::document::*;
use super::properties::{CLASS, Properties};
use crate::error::{Error, Result};
use crate::input::quoted;
use roxmltree::{Node, ParsingOptions};
use std::str::FromStr;

/// Groups are read by recursion.
const MAX_GROUP_DEPTH: usize = 64;

/// A kind of file that Tiled writes as XML or as JSON.
pub(super) trait FromXml: Sized {
    const ROOT: &str;

    fn from_xml(node: Node<'_, '_>) -> Result<Self>;
}

pub(super) fn parse<T: FromXml>(text: &str) -> Result<T> {
    // Old versions of Tiled name a DTD.
    let options = ParsingOptions { allow_dtd: !text.contains("<!ENTITY"), ..Default::default() };
    let blank = text.len() - text.trim_start().len();
    let tree =
        roxmltree::Document::parse_with_options(&text[blank..], options).map_err(|error| {
            let line = error.pos().row as usize + text[..blank].matches('\n').count();
            Error::invalid(format!("not valid XML: {error}")).at_line(line)
        })?;
    match tree.root_element() {
        root if root.has_tag_name(T::ROOT) => T::from_xml(root),
        root => Err(fault(root, format!("expected a Tiled <{}>", T::ROOT))),
    }
}

fn fault(node: Node<'_, '_>, cause: String) -> Error {
    Error::invalid(cause).at_line(node.document().text_pos_at(node.range().start).row as usize)
}

fn children<'a, 'b>(node: Node<'a, 'b>, tag: &str) -> impl Iterator<Item = Node<'a, 'b>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

fn value<T: FromStr>(node: Node<'_, '_>, what: &str, text: &str) -> Result<T> {
    text.trim().parse().map_err(|_| fault(node, format!("{} is not a valid {what}", quoted(text))))
}

fn optional<T: FromStr>(node: Node<'_, '_>, name: &str) -> Result<Option<T>> {
    node.attribute(name).map(|text| value(node, name, text)).transpose()
}

fn attribute<T: FromStr + Default>(node: Node<'_, '_>, name: &str) -> Result<T> {
    Ok(optional(node, name)?.unwrap_or_default())
}

impl FromXml for Document {
    const ROOT: &str = "map";

    fn from_xml(node: Node<'_, '_>) -> Result<Self> {
        Ok(Self {
            width: attribute(node, "width")?,
            height: attribute(node, "height")?,
            tilewidth: attribute(node, "tilewidth")?,
            tileheight: attribute(node, "tileheight")?,
            orientation: attribute(node, "orientation")?,
            skewx: attribute(node, "skewx")?,
            skewy: attribute(node, "skewy")?,
            infinite: node.attribute("infinite") == Some("1"),
            tilesets: children(node, "tileset").map(Tileset::from_xml).collect::<Result<_>>()?,
            layers: layers(node, 0)?,
        })
    }
}

impl FromXml for Tileset {
    const ROOT: &str = "tileset";

    fn from_xml(node: Node<'_, '_>) -> Result<Self> {
        let offset = children(node, "tileoffset").next();
        let offset = |axis| offset.map_or(Ok(0.0), |offset| attribute(offset, axis));
        let tile = |node| {
            let side = |name| {
                children(node, "image").next().map_or(Ok(None), |image| optional(image, name))
            };
            Ok(Tile {
                id: attribute(node, "id")?,
                kind: attribute(node, "type")?,
                class: attribute(node, "class")?,
                imagewidth: side("width")?,
                imageheight: side("height")?,
                properties: properties(node),
                objectgroup: layers(node, 0)?.pop(),
            })
        };
        Ok(Self {
            firstgid: attribute(node, "firstgid")?,
            source: optional(node, "source")?,
            name: attribute(node, "name")?,
            class: attribute(node, "class")?,
            properties: properties(node),
            tilewidth: attribute(node, "tilewidth")?,
            tileheight: attribute(node, "tileheight")?,
            tileoffset: Corner { x: offset("x")?, y: offset("y")? },
            objectalignment: attribute(node, "objectalignment")?,
            tiles: children(node, "tile").map(tile).collect::<Result<_>>()?,
            ..Self::default()
        })
    }
}

impl FromXml for Template {
    const ROOT: &str = "template";

    fn from_xml(node: Node<'_, '_>) -> Result<Self> {
        let missing = || fault(node, "the template has no object".into());
        Ok(Self {
            object: object(children(node, "object").next().ok_or_else(missing)?)?,
            tileset: children(node, "tileset").next().map(Tileset::from_xml).transpose()?,
        })
    }
}

fn properties(node: Node<'_, '_>) -> Properties {
    let mut all = Vec::new();
    let mut owners = vec![(String::new(), node)];
    while let Some((prefix, owner)) = owners.pop() {
        for property in children(owner, "properties").flat_map(|list| children(list, "property")) {
            let Some(name) = property.attribute("name").map(|name| format!("{prefix}{name}"))
            else {
                continue;
            };
            // The limit keeps the names of deep members from growing without end.
            if property.attribute("type") == Some("class") && name.len() < 256 {
                owners.push((format!("{name}."), property));
                all.push((name, CLASS.into()));
            } else {
                all.push((
                    name,
                    property.attribute("value").or(property.text()).unwrap_or("").into(),
                ));
            }
        }
    }
    Properties(all)
}

fn layers(parent: Node<'_, '_>, depth: usize) -> Result<Vec<Layer>> {
    if depth > MAX_GROUP_DEPTH {
        return Err(fault(parent, format!("groups are nested over {MAX_GROUP_DEPTH} deep")));
    }
    let is_layer = |node: &Node<'_, '_>| {
        ["layer", "objectgroup", "group", "imagelayer"].contains(&node.tag_name().name())
    };
    parent.children().filter(is_layer).map(|node| layer(node, depth)).collect()
}

fn layer(node: Node<'_, '_>, depth: usize) -> Result<Layer> {
    let mut layer = Layer {
        name: attribute(node, "name")?,
        class: attribute(node, "class")?,
        image: node.has_tag_name("imagelayer").then(String::new),
        x: attribute(node, "x")?,
        y: attribute(node, "y")?,
        offsetx: attribute(node, "offsetx")?,
        offsety: attribute(node, "offsety")?,
        properties: properties(node),
        objects: children(node, "object").map(object).collect::<Result<_>>()?,
        layers: layers(node, depth + 1)?,
        offset_in_file: Some(node.range().start),
        ..Layer::default()
    };
    if let Some(holder) = children(node, "data").next() {
        let encoding = holder.attribute("encoding").unwrap_or("");
        layer.compression = attribute(holder, "compression")?;
        for chunk in children(holder, "chunk") {
            layer.chunks.push(Chunk {
                x: attribute(chunk, "x")?,
                y: attribute(chunk, "y")?,
                width: attribute(chunk, "width")?,
                height: attribute(chunk, "height")?,
                data: data(chunk, encoding)?,
            });
        }
        let root = node.document().root_element();
        if root.attribute("infinite") != Some("1") {
            layer.data = Some(data(holder, encoding)?);
        }
    }
    Ok(layer)
}

fn data(node: Node<'_, '_>, encoding: &str) -> Result<Data> {
    let text = node.text().unwrap_or("");
    let ids: Result<_> = match encoding {
        "base64" => return Ok(Data::Base64(text.into())),
        "csv" => {
            let ids = text.trim().split_terminator(',');
            ids.map(|id| value(node, "tile id", id.trim())).collect()
        }
        "" => children(node, "tile").map(|tile| attribute(tile, "gid")).collect(),
        other => Err(fault(node, format!("unknown encoding {}", quoted(other)))),
    };
    ids.map(Data::Ids)
}

fn object(node: Node<'_, '_>) -> Result<Object> {
    let corners = |tag| {
        let corner = |text: &str| {
            let (x, y) = text.split_once(',').unwrap_or((text, ""));
            Ok(Corner { x: value(node, "point", x)?, y: value(node, "point", y)? })
        };
        let points = children(node, tag).next().and_then(|shape| shape.attribute("points"));
        points
            .map(|points| points.split_whitespace().map(corner).collect::<Result<_>>())
            .transpose()
    };
    Ok(Object {
        x: attribute(node, "x")?,
        y: attribute(node, "y")?,
        width: optional(node, "width")?,
        height: optional(node, "height")?,
        rotation: optional(node, "rotation")?,
        gid: optional(node, "gid")?,
        kind: attribute(node, "type")?,
        class: attribute(node, "class")?,
        visible: node.attribute("visible").map(|flag| flag != "0"),
        capsule: children(node, "capsule").next().is_some(),
        ellipse: children(node, "ellipse").next().is_some(),
        polygon: corners("polygon")?,
        polyline: corners("polyline")?,
        text: children(node, "text").next().map(|_| serde::de::IgnoredAny),
        template: optional(node, "template")?,
        properties: properties(node),
    })
}
