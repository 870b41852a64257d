//! Distance and flow fields.

use crate::any_map::{AnyMap, MapIn};
use crate::memory::{Buffer, Content, In, Object, Out};
use crate::status::{Failure, Result, Status, status};
use crate::values::{Cell, DIAGONALS, Flag, Length, constant, cost_limit};
use waypost::{Budget, Cost, plan};

pub type Field = plan::Field<Buffer>;

impl Content for Field {
    const SEAL: u32 = 0x5770_4669;
    const ROOM: [usize; 2] = [128, 192];
}

#[repr(C)]
pub struct FieldQuery {
    pub cells: In<Cell>,
    pub count: usize,
    pub prices: In<u64>,
    pub cost_limit: u64,
    pub within: Length,
    pub diagonal: u8,
    pub is_outward: Flag,
    pub free_start: Flag,
    pub free_goal: Flag,
}

impl FieldQuery {
    fn begin(&self, map: &AnyMap, words: Buffer) -> Result<Field> {
        let cells = self.cells.list(self.count)?;
        if self.prices.is_null() {
            let (words, cells) = words.split_off(cells).ok_or(Failure::WORKSPACE_FULL)?;
            let query = match self.is_outward.is_set() {
                true => plan::FieldQuery::out_of(cells),
                false => plan::FieldQuery::to(cells),
            };
            return Ok(Field::begin(map, self.with_options(query)?, words)?);
        }
        if self.is_outward.is_set() {
            return Err(Failure::UNSUPPORTED);
        }
        let goals = cells.iter().zip(self.prices.list(self.count)?);
        let goals = goals.map(|(&cell, &price)| (cell.into(), Cost::from_ticks(price)));
        Ok(Field::begin(map, self.with_options(plan::FieldQuery::to_cheapest(goals))?, words)?)
    }

    fn with_options<S>(&self, query: plan::FieldQuery<S>) -> Result<plan::FieldQuery<S>> {
        Ok(query
            .diagonal(constant(&DIAGONALS, self.diagonal)?)
            .cost_limit(cost_limit(self.cost_limit).unwrap_or(Cost::MAX))
            .within(self.within.distance())
            .free_start(self.free_start.is_set())
            .free_goal(self.free_goal.is_set()))
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_field_init(
    mut field: Out<Object<Field>>,
    map: MapIn,
    query: In<FieldQuery>,
    words: Out<u32>,
    count: usize,
) -> Status {
    status(|| {
        // An earlier field in these words would not survive a failed attempt.
        field.unseal()?;
        field.init(|| query.get()?.begin(map.open()?, words.buffer(count)?))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_field_step(
    mut field: Out<Object<Field>>,
    map: MapIn,
    budget: u32,
) -> Status {
    status(|| Ok(field.open()?.step(map.open()?, Budget(budget))?))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_field_cells_changed(
    mut field: Out<Object<Field>>,
    map: MapIn,
    cells: In<Cell>,
    count: usize,
) -> Status {
    status(|| Ok(field.open()?.cells_changed(map.open()?, cells.list(count)?.iter().copied())?))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_field_cost(
    field: In<Object<Field>>,
    map: MapIn,
    cell: Cell,
    cost: Out<u64>,
) -> Status {
    status(|| cost.set(field.open()?.cost_on(map.open()?, cell)?.ticks()))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_field_next(
    field: In<Object<Field>>,
    map: MapIn,
    cell: Cell,
    next: Out<Cell>,
) -> Status {
    status(|| {
        let step = field.open()?.next_step(map.open()?, cell)?;
        next.set(
            step.and_then(|step| waypost::Cell::from(cell).neighbor(step)).map_or(cell, Cell::from),
        )
    })
}
