//! Going through the chosen layers, and noting whatever could not be taken as it was drawn.

use super::canvas::Canvas;
use super::choice::Choice;
use super::files::COLLISION_SHAPES;
use super::outline::Outline;
use super::scene::{Placed, Scene};
use super::work::Work;
use crate::error::Result;
use crate::input::quoted;
use crate::load::Loader;
use crate::load::names::{certainty, list};
use std::collections::{BTreeMap, BTreeSet};
use waypost::route::Point;

pub(super) struct Walls<'a> {
    scene: &'a Scene<'a>,
    choice: &'a Choice,
    notes: BTreeSet<String>,
}

/// What a tile does to its cell.
enum Effect {
    None,
    Blocks,
    Draws(Vec<Outline>),
}

impl<'a> Walls<'a> {
    pub fn new(scene: &'a Scene<'a>, choice: &'a Choice) -> Self {
        Self { scene, choice, notes: BTreeSet::new() }
    }

    fn note(&mut self, placed: &Placed<'_>, text: &str) {
        self.notes.insert(format!("layer {}: {text}", quoted(&placed.path)));
    }

    /// Those of a layer's objects that are walls.
    pub fn outlines(&mut self, placed: &Placed<'_>) -> Result<Vec<Outline>> {
        placed.layer.fault.take().map_or(Ok(()), Err)?;
        let scene = self.scene;
        let choice = self.choice;
        let mut outlines = Vec::new();
        if placed.layer.image.is_some() && choice.is_wall(scene, placed, None, None) {
            self.note(placed, "an image blocks nothing");
        }
        for object in placed
            .layer
            .objects
            .iter()
            .filter(|it| choice.is_wall(scene, placed, Some(it.traits()), it.gid))
        {
            match scene.outline(placed, object) {
                Some(outline) => outlines.push(outline),
                None => self.note(placed, "points and texts block nothing"),
            }
            if object.visible == Some(false) {
                self.note(placed, "hidden objects block like the others");
            }
            match object.gid.and_then(|id| scene.tile(id)) {
                Some((set, _)) if set.source.is_some() => {
                    self.note(placed, "a tileset is missing, so its objects may be out of place")
                }
                Some((_, Some(tile))) if tile.properties.get(COLLISION_SHAPES).is_some() => {
                    self.note(placed, "a tile object blocks all of its picture, and not only its collision shapes");
                }
                _ => {}
            }
        }
        Ok(outlines)
    }

    fn effect(&mut self, placed: &Placed<'_>, id: u32) -> Effect {
        let scene = self.scene;
        let document = self.scene.document;
        if !self.choice.is_wall(scene, placed, None, Some(id)) {
            return Effect::None;
        }
        let offset = scene.offset(placed);
        if [offset.x, offset.y].iter().any(|cells| (cells - cells.round()).abs() > 0.1) {
            self.note(placed, "its offset is rounded to whole cells");
        }
        if let Some((set, _)) = scene.tile(id).filter(|_| document.tilewidth > 0.0) {
            let is_tall =
                set.tileheight > document.tileheight && document.orientation != "isometric";
            let is_moved = 2.0 * set.tileoffset.x.abs() >= document.tilewidth
                || 2.0 * set.tileoffset.y.abs() > document.tileheight;
            if is_tall || is_moved || set.tilewidth > document.tilewidth {
                self.note(
                    placed,
                    "some tiles are drawn beyond their cells, but each blocks only its own",
                );
            }
        }
        let by_shapes = self
            .choice
            .property
            .as_deref()
            .is_some_and(|it| it.eq_ignore_ascii_case(COLLISION_SHAPES));
        scene.lines_of(id).filter(|_| by_shapes).map_or(Effect::Blocks, Effect::Draws)
    }

    pub fn paint_tiles(
        &mut self,
        placed: &Placed<'a>,
        canvas: &mut Canvas,
        work: &mut Work,
    ) -> Result<()> {
        let mut effects = BTreeMap::new();
        let mut lined = Vec::new();
        self.scene.for_each_tile(placed, work, &mut |place, id| match effects
            .entry(id)
            .or_insert_with(|| self.effect(placed, id))
        {
            Effect::None => {}
            Effect::Blocks => canvas.block(place),
            Effect::Draws(_) => lined.push((place, id)),
        })?;
        for ((x, y), id) in lined {
            let Effect::Draws(lines) = &effects[&id] else { continue };
            for line in lines {
                work.add(line.steps(canvas.extent.size))?;
                canvas.draw(&line.mapped(|it| Point::new(it.x + x as f64, it.y + y as f64)))?;
            }
        }
        Ok(())
    }

    /// Also names what looks like walls or costs, and was not chosen.
    pub fn notes(self, options: &Loader) -> Vec<String> {
        let layers = &self.scene.layers;
        let mut notes = Vec::from_iter(self.notes.into_iter().take(20));
        let is_guess =
            options.layers.is_empty() && options.property.is_none() && options.classes.is_empty();
        let is_left = |index: &usize| {
            !self.choice.layers.contains(index) || layers[*index].layer.image.is_some()
        };
        let left = (0..layers.len()).filter(is_left).map(|index| &layers[index]);
        let properties = self
            .scene
            .all_properties()
            .filter(|(_, value)| super::properties::is_true(value))
            .map(|it| it.0);
        let properties: BTreeSet<_> = properties.collect();
        let unchosen = properties.iter().copied().filter(|name| {
            !self.choice.property.as_deref().is_some_and(|it| it.eq_ignore_ascii_case(name))
        });
        let classes = self.scene.all_traits().map(|(class, _)| class);
        let others: BTreeSet<_> = left
            .map(|it| &*it.layer.name)
            .chain(unchosen)
            .chain(classes)
            .filter(|name| certainty(name) > 0 || *name == COLLISION_SHAPES)
            .collect();
        if is_guess && !others.is_empty() {
            notes.push(format!(
                "{} may mark walls too; see --layer, --property and --class",
                list(others)
            ));
        }
        let is_cost = |name: &&&str| {
            ["cost", "weight"].iter().any(|word| name.to_lowercase().ends_with(word))
        };
        if let (None, false, Some(name)) =
            (&options.cost_property, options.is_uniform, properties.iter().find(is_cost))
        {
            notes.push(format!(
                "every cell weighs 1; --cost-property takes weights from {}",
                quoted(name)
            ));
        }
        notes
    }
}
