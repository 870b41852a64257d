//! Weights from a property of tiles, objects and layers. What lies on top counts.

use super::canvas::{Canvas, Extent};
use super::properties::Traits;
use super::scene::{Placed, Scene};
use super::work::Work;
use crate::error::{Error, Result};
use crate::input::{Table, quoted};
use std::collections::HashMap;
use waypost::Cell;
use waypost::route::Point;

pub(super) struct Costs<'a> {
    pub property: &'a str,
    pub extent: Extent,
    /// Row by row.
    pub weights: Vec<f64>,
}

impl Costs<'_> {
    /// The first that some traits give. As in a matrix, 0, a negative number and infinity are walls.
    fn first<'t>(&self, mut traits: impl Iterator<Item = Traits<'t>>) -> Result<Option<f64>> {
        let Some(text) = traits.find_map(|(_, properties)| properties.get(self.property)) else {
            return Ok(None);
        };
        match Table::new("")
            .number(text.trim())
            .map_err(|error| error.about(quoted(self.property)))?
        {
            number if number.is_nan() => Err(Error::invalid("NaN is not a weight")),
            number => Ok(Some(if number.is_finite() { number.max(0.0) } else { 0.0 })),
        }
    }

    fn set(&mut self, place: (i64, i64), weight: f64) {
        if let Some(Cell { x, y }) = self.extent.cell(place) {
            self.weights[usize::from(y) * usize::from(self.extent.size.width) + usize::from(x)] =
                weight;
        }
    }

    pub fn add(&mut self, scene: &Scene<'_>, placed: &Placed<'_>, work: &mut Work) -> Result<()> {
        let mut known = HashMap::new();
        let mut result = Ok(());
        scene.for_each_tile(placed, work, &mut |place, id| {
            let weight = *known.entry(id).or_insert_with(|| {
                let weight =
                    self.first(scene.traits_of(Some(id)).chain(placed.traits.iter().copied()));
                weight.unwrap_or_else(|error| {
                    result = Err(error);
                    None
                })
            });
            weight.into_iter().for_each(|weight| self.set(place, weight));
        })?;
        for object in &placed.layer.objects {
            let traits = [object.traits()]
                .into_iter()
                .chain(scene.traits_of(object.gid))
                .chain(placed.traits.iter().copied());
            let (Some(weight), Some(outline)) =
                (self.first(traits)?, scene.outline(placed, object))
            else {
                continue;
            };
            work.add(outline.steps(self.extent.size))?;
            let Extent { corner: (left, top), size } = self.extent;
            let on_map = |it: &Point| {
                Point::new(
                    it.x.clamp(left as f64, (left + i64::from(size.width)) as f64),
                    it.y.clamp(top as f64, (top + i64::from(size.height)) as f64),
                )
            };
            // A shape that is off the map or on a border covers no cell.
            let Ok(covered) = Extent::around(outline.points.iter().map(on_map)) else { continue };
            let mut canvas = Canvas::new(covered)?;
            canvas.draw(&outline)?;
            for cell in crate::all_cells(&canvas.grid).filter(|&cell| !canvas.grid.is_free(cell)) {
                self.set(
                    (covered.corner.0 + i64::from(cell.x), covered.corner.1 + i64::from(cell.y)),
                    weight,
                );
            }
        }
        result
    }
}
