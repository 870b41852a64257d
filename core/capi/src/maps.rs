//! Grids, weights and the user's own map.

use crate::any_map::{AnyMap, Cells, MapIn, MapOut};
use crate::callback::{Callback, WeightFn};
use crate::memory::{Char, In, Out};
use crate::status::{Failure, Result, Status, status};
use crate::values::{Cell, Flag};
use core::ffi::c_void;
use waypost::grid::MAX_SIDE;
use waypost::{Grid, Map, Weights};

#[unsafe(no_mangle)]
pub extern "C" fn waypost_grid_init(
    map: MapOut,
    width: u16,
    height: u16,
    words: Out<u32>,
    count: usize,
) -> Status {
    let grid = || Ok(Grid::new(width, height, words.buffer(count)?)?);
    status(|| map.init(|| grid().map(|grid| AnyMap::editable(Cells::Grid(grid)))))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_grid_init_text(
    map: MapOut,
    width: u16,
    height: u16,
    text: In<Char>,
    words: Out<u32>,
    count: usize,
) -> Status {
    let draw = || {
        let symbols = text.text()?.iter().filter(|symbol| !symbol.is_ascii_whitespace());
        if symbols.clone().count() != usize::from(width) * usize::from(height)
            || !symbols.clone().all(|symbol| b"#@.*SG".contains(symbol))
        {
            return Err(Failure::BAD_TEXT);
        }
        let mut grid = Grid::new(width, height, words.buffer(count)?)?;
        let cells = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        for (cell, symbol) in cells.zip(symbols) {
            grid.set_free(cell, !matches!(symbol, b'#' | b'@'))?;
        }
        Ok(AnyMap::editable(Cells::Grid(grid)))
    };
    status(|| map.init(draw))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_grid_set_free(mut map: MapOut, cell: Cell, is_free: Flag) -> Status {
    let set = |cells: &mut Cells| match cells {
        Cells::Grid(grid) => Some(grid.set_free(cell, is_free.is_set()).map_err(Failure::from)),
        _ => None,
    };
    status(|| map.open()?.edit(set))
}

macro_rules! weights_init {
    ($($name:ident($pointer:ty) => $make:ident($kind:ident)),+) => {$(
        #[unsafe(no_mangle)]
        pub extern "C" fn $name(
            map: MapOut,
            width: u16,
            height: u16,
            cells: $pointer,
            count: usize,
        ) -> Status {
            let weights = || Ok(Weights::new(width, height, cells.buffer(count)?)?);
            status(|| map.init(|| weights().map(|it| AnyMap::$make(Cells::$kind(it)))))
        }
    )+};
}

weights_init! {
    waypost_weights8_init(Out<u8>) => editable(Weights8),
    waypost_weights16_init(Out<u16>) => editable(Weights16),
    waypost_weights8_init_const(In<u8>) => constant(Weights8),
    waypost_weights16_init_const(In<u16>) => constant(Weights16)
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_weights_set(mut map: MapOut, cell: Cell, weight: u16) -> Status {
    let set = |cells: &mut Cells| match (cells, u8::try_from(weight)) {
        (Cells::Weights8(map), Ok(byte)) => Some(map.set_weight(cell, byte).map_err(Failure::from)),
        (Cells::Weights8(_), Err(_)) => Some(Err(Failure::INVALID)),
        (Cells::Weights16(map), _) => Some(map.set_weight(cell, weight).map_err(Failure::from)),
        _ => None,
    };
    status(|| map.open()?.edit(set))
}

#[repr(C)]
pub struct CallbackConfig {
    pub weight: Option<WeightFn>,
    pub context: *mut c_void,
    pub width: u16,
    pub height: u16,
    pub min_weight: u16,
    pub is_uniform: Flag,
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_callback_init(map: MapOut, config: In<CallbackConfig>) -> Status {
    status(|| {
        let &CallbackConfig { weight, context, width, height, min_weight, is_uniform } =
            config.get()?;
        let weight = weight.ok_or(Failure::NULL)?;
        let is_uniform = is_uniform.is_set();
        if width.max(height) > MAX_SIDE {
            return Err(Failure::MAP_TOO_LARGE);
        }
        let own = Callback { weight, context, width, height, min_weight, is_uniform, revision: 0 };
        map.init(|| Ok(AnyMap::editable(Cells::Callback(own.with_first_revision()))))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_callback_changed(mut map: MapOut) -> Status {
    let revise = |cells: &mut Cells| {
        let Cells::Callback(own) = cells else { return None };
        own.changed();
        Some(Ok(()))
    };
    status(|| map.open()?.edit(revise))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_map_size(map: MapIn, mut width: Out<u16>, height: Out<u16>) -> Status {
    status(|| {
        let map = map.open()?;
        let width = width.place()?;
        height.set(map.height())?;
        width.write(map.width());
        Ok(())
    })
}

/// `cell`, if it is on the map.
pub fn on_map(map: &impl Map, cell: Cell) -> Result<waypost::Cell> {
    (cell.x < map.width() && cell.y < map.height())
        .then(|| cell.into())
        .ok_or(Failure::CELL_OFF_MAP)
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_map_weight(map: MapIn, cell: Cell, weight: Out<u16>) -> Status {
    status(|| {
        let map = map.open()?;
        weight.set(map.weight(on_map(map, cell)?))
    })
}
