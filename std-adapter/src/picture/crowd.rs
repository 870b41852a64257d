//! A crowd on a map: each agent is a disc, and its goal a ring of the same colour.

use super::Picture;
use super::palette::Ink;
use super::raster::{Canvas, animation};
use super::sheet::{Shape, Sheet, Spot};
use crate::error::Result;
use waypost::Cell;

/// A longer run is shown faster.
const MOST_FRAMES: usize = 300;

/// Each agent's cell at every tick, and its goal. The paths are of one length.
pub(crate) struct Tracks<'a> {
    pub paths: &'a [Vec<Cell>],
    pub goals: &'a [Cell],
}

impl Tracks<'_> {
    /// The way that each agent took, and where it ended.
    pub fn to_png(&self, picture: &Picture<'_>) -> Result<Vec<u8>> {
        let sheet = Sheet::new(picture, usize::MAX)?;
        let mut canvas = self.floor(&sheet);
        for (nth, path) in self.paths.iter().enumerate() {
            // Each colour has a lane of its own, so that shared ways show.
            let aside = (nth as i32 % 8 * 2 - 7) * sheet.zoom / 24;
            let through =
                path.iter().map(|&cell| sheet.center(cell)).map(|(x, y)| (x + aside, y + aside));
            canvas.shape(
                &Shape::Line { through: through.collect(), radius: 1, ink: Ink::agent(nth) },
                1,
            );
        }
        self.with_agents(&sheet, canvas, (self.ticks(), 1)).to_png()
    }

    pub fn to_gif(&self, picture: &Picture<'_>) -> Result<Vec<u8>> {
        let sheet = Sheet::new(picture, 1024)?;
        let floor = self.floor(&sheet);
        let frames = (2 * self.ticks()).clamp(1, MOST_FRAMES);
        let page = |frame| self.with_agents(&sheet, floor.clone(), (frame * self.ticks(), frames));
        animation(sheet.size, (0..=frames).map(page), 7)
    }

    fn ticks(&self) -> usize {
        self.paths.first().map_or(0, |path| path.len() - 1)
    }

    fn floor(&self, sheet: &Sheet) -> Canvas {
        let mut canvas = Canvas::of(sheet, 0);
        let outer = sheet.zoom / 4;
        for (nth, &goal) in self.goals.iter().enumerate() {
            for (radius, ink) in [(outer, Ink::agent(nth)), (outer * 2 / 3, Ink::PAGE)] {
                canvas.shape(&Shape::Disc { center: sheet.center(goal), radius, ink }, 1);
            }
        }
        canvas
    }

    /// Draws the agents as they are after `parts / whole` ticks.
    fn with_agents(
        &self,
        sheet: &Sheet,
        mut canvas: Canvas,
        (parts, whole): (usize, usize),
    ) -> Canvas {
        let between =
            |from: i32, to: i32| from + (to - from) * (parts % whole) as i32 / whole as i32;
        for (nth, path) in self.paths.iter().enumerate() {
            let [from, to]: [Spot; 2] =
                [parts / whole, parts.div_ceil(whole)].map(|tick| sheet.center(path[tick]));
            let center = (between(from.0, to.0), between(from.1, to.1));
            let radius = (sheet.zoom * 2 / 5).max(1);
            canvas.shape(&Shape::Disc { center, radius, ink: Ink::agent(nth) }, 1);
        }
        canvas
    }
}
