//! Tiled maps: finding the layers, tiles and objects that are walls, and drawing them.
//!
//! The `tiled` crate reads no JSON and unpacks layers without a limit, so this builds on an XML
//! and a JSON parser instead.

mod canvas;
mod choice;
mod costs;
mod document;
mod files;
mod outline;
mod properties;
mod scene;
mod walls;
mod work;
mod xml;

use super::{Format, LoadedMap, Loader, MapData, Source};
use crate::error::{Error, Result};
use crate::input::quoted;
use canvas::{Canvas, Extent};
use choice::{Choice, check_property};
use costs::Costs;
use document::Document;
use outline::Outline;
use scene::{Placed, Scene};
use walls::Walls;
use waypost::route::Point;
use work::Work;

pub(super) fn read(source: &mut Source<'_>, format: Format, options: &Loader) -> Result<LoadedMap> {
    let mut document: Document = files::parse(source.text()?)?;
    if document.layers.is_empty() {
        let what = if format == Format::Tmj {
            "; nor is it LDtk or GeoJSON, the other JSON that is read"
        } else {
            ""
        };
        return Err(Error::invalid(format!("this is not a Tiled map with layers{what}")).at_line(1));
    }
    if !["", "orthogonal", "isometric", "oblique"].contains(&&*document.orientation) {
        let orientation = quoted(&document.orientation);
        return Err(Error::invalid(format!("the cells of a {orientation} map are not a grid")));
    }
    let tilesets = files::complete(&mut document, source);
    let scene = Scene::new(&document);
    let by_name = Choice::by_name(&scene, options)?;
    // Otherwise a missing tileset is no fault.
    if by_name.as_ref().is_none_or(Choice::depends_on_tiles) || options.cost_property.is_some() {
        tilesets?;
    }
    let mut choice = by_name.map_or_else(|| Choice::by_content(&scene, options), Ok)?;
    choice.check(&scene)?;

    let mut walls = Walls::new(&scene, &choice);
    let mut work = Work(0.0);
    let chosen = || choice.layers.iter().map(|&index| &scene.layers[index]);
    let mut outlines = Vec::new();
    for placed in chosen() {
        let own = walls.outlines(placed).map_err(|error| in_layer(error, placed, source))?;
        outlines.push(own);
    }
    let extent = extent(&scene, outlines.iter().flatten())?;
    outlines.iter().flatten().try_for_each(|outline| work.add(outline.steps(extent.size)))?;
    let mut canvas = Canvas::new(extent)?;
    for (placed, outlines) in chosen().zip(&outlines) {
        let tiles = walls.paint_tiles(placed, &mut canvas, &mut work);
        let painted =
            tiles.and_then(|()| outlines.iter().try_for_each(|outline| canvas.draw(outline)));
        painted.map_err(|error| in_layer(error, placed, source))?;
    }

    let mut map = match &options.cost_property {
        None => LoadedMap::new(format, MapData::Grid(canvas.grid)),
        Some(property) => {
            check_property(&scene, property)?;
            let mut costs = Costs { property, extent, weights: vec![1.0; extent.size.cells()] };
            for placed in &scene.layers {
                let added = placed
                    .layer
                    .fault
                    .take()
                    .map_or_else(|| costs.add(&scene, placed, &mut work), Err);
                added.map_err(|error| in_layer(error, placed, source))?;
            }
            let cells = costs.weights.iter_mut().zip(crate::all_cells(&canvas.grid));
            cells
                .filter(|(_, cell)| !canvas.grid.is_free(*cell))
                .for_each(|(weight, _)| *weight = 0.0);
            LoadedMap::of_weights(format, extent.size, costs.weights, options)?
        }
    };
    map.notes.splice(..0, choice.notes.iter().cloned().chain(walls.notes(options)));
    if extent.corner != (0, 0) {
        let (x, y) = extent.corner;
        map.notes.push(format!("cell 0,0 is the editor's tile {x},{y}"));
    }
    canvas.fences.into_iter().try_fold(map, LoadedMap::with_fences)
}

/// An infinite map reaches as far as its chunks and its walls, and takes in the editor's origin unless
/// that is too far off.
fn extent<'a>(scene: &Scene<'_>, outlines: impl Iterator<Item = &'a Outline>) -> Result<Extent> {
    let Document { width, height, infinite, .. } = *scene.document;
    let mut points = Vec::new();
    for placed in scene.layers.iter().filter(|placed| !placed.layer.chunks.is_empty()) {
        let offset = scene.offset(placed);
        for block in scene.blocks(placed.layer) {
            let x = block.corner.0 as f64 + offset.x.round();
            let y = block.corner.1 as f64 + offset.y.round();
            points.extend([
                Point::new(x, y),
                Point::new(x + block.size.0 as f64, y + block.size.1 as f64),
            ]);
        }
    }
    let has_chunks = !points.is_empty();
    if infinite || has_chunks {
        points.extend(outlines.flat_map(|outline| &outline.points));
    }
    let stated = if has_chunks { Point::ZERO } else { Point::new(width as f64, height as f64) };
    let with_origin = Extent::around(points.iter().copied().chain([Point::ZERO, stated]));
    with_origin.or_else(|error| if points.is_empty() { Err(error) } else { Extent::around(points) })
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
