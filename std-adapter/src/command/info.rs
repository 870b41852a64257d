use super::input::Input;
use super::map_args::MapArgs;
use super::report::{Console, Outcome};
use crate::error::Result;
use crate::{CellCounts, MapData};
use serde_json::{Value, json};
use std::{io::Write, path::PathBuf};
use waypost::{Cell, Direction, Map};

/// Describe a map
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  waypost info office.yaml\n  waypost info town.tmx --layer Walls --json"
)]
pub(super) struct Args {
    /// A map in any format
    map: PathBuf,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: MapArgs,
}

pub(super) fn run(args: &Args, console: &mut Console) -> Result<Outcome> {
    let Input { map, field, .. } = args.reading.open(&args.map)?;
    let CellCounts { free, blocked, unknown } = map.counts();
    let native = |cells: &[Cell]| cells.iter().map(|&it| map.native_cell(it)).collect::<Vec<_>>();
    let mut facts = json!({
        "format": map.format().name(),
        "width": map.width(),
        "height": map.height(),
        "free": free,
        "blocked": blocked,
        "unknown": unknown,
        "first_row": if map.format().counts_from_bottom() { "bottom" } else { "top" },
        "starts": native(map.starts()),
        "goals": native(map.goals()),
        "flash_bytes": flash_bytes(map.data()),
    });
    if let MapData::Fenced(fenced) = map.data() {
        let sides = crate::all_cells(&*map)
            .flat_map(|cell| [(cell, Direction::East), (cell, Direction::South)]);
        let is_inside = |next: Cell| next.x < map.width() && next.y < map.height();
        let inner = sides.filter(|&(cell, side)| cell.neighbor(side).is_some_and(is_inside));
        facts["fences"] = inner.filter(|&(cell, side)| fenced.is_walled(cell, side)).count().into();
    }
    if !map.is_uniform() {
        let weights = crate::all_cells(&*map).map(|cell| map.native_weight(cell));
        let widen = |(low, high): (f64, f64), weight| (low.min(weight), high.max(weight));
        let (lightest, heaviest) = weights.filter(|&it| it > 0.0).fold((f64::MAX, 0.0), widen);
        facts["min_weight"] = lightest.into();
        facts["max_weight"] = heaviest.into();
        facts["weight_scale"] = map.weight_scale().into();
    }
    if let Some(frame) = map.frame() {
        facts["resolution"] = frame.resolution().into();
        facts["origin"] = json!([frame.origin().x, frame.origin().y, frame.yaw()]);
    }
    super::field::describe(field.as_ref(), &mut facts);
    if args.json {
        console.json(&facts)?;
        return Ok(Outcome::Success);
    }
    for (key, value) in facts.as_object().into_iter().flatten() {
        let key = key.replace('_', " ");
        match value {
            Value::Array(list) if list.is_empty() => {}
            Value::String(text) => writeln!(console, "{key:13}{text}")?,
            _ => writeln!(console, "{key:13}{value}")?,
        }
    }
    Ok(Outcome::Success)
}

fn flash_bytes(data: &MapData) -> usize {
    match data {
        MapData::Grid(grid) => size_of_val(grid.to_baked().1),
        MapData::Weights8(weights) => size_of_val(weights.cells()),
        MapData::Weights16(weights) => size_of_val(weights.cells()),
        MapData::Maze(maze) => size_of_val(maze.to_baked().1),
        MapData::Fenced(map) => flash_bytes(&map.cells) + size_of_val(map.fences.to_baked().1),
    }
}
