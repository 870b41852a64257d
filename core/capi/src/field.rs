//! Distance and flow fields.

use crate::any_map::{AnyMap, MapIn};
use crate::memory::{Buffer, Content, In, Object, Out};
use crate::query::representative;
use crate::status::{Failure, Result, Status, status};
use crate::values::{Cell, DIAGONALS, Flag, Length, constant, cost_limit};
use waypost::{Budget, Cost, Error, Map, plan};

pub type Field = plan::Field<Buffer>;

impl Content for Field {
    const SEAL: u32 = 0x5770_4669;
    const ROOM: [usize; 2] = [224, 288];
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
            self.check(map, cells, words)?;
            let (words, cells) = words.split_off(cells).ok_or(Failure::WORKSPACE_FULL)?;
            return Ok(Field::begin(map, self.unpriced(cells)?, words)?);
        }
        if self.is_outward.is_set() {
            return Err(Failure::UNSUPPORTED);
        }
        let goals = cells.iter().zip(self.prices.list(self.count)?);
        let goals = goals.map(|(&cell, &price)| (cell.into(), Cost::from_ticks(price)));
        Ok(Field::begin(map, self.with_options(plan::FieldQuery::to_cheapest(goals))?, words)?)
    }

    /// Refuses what core would, before `cells` are copied to `words`.
    fn check(&self, map: &AnyMap, cells: &[Cell], words: Buffer) -> Result {
        let one = representative(map, cells).map(waypost::Cell::from);
        // With no words, core checks the query and can write nothing.
        match Field::begin(map, self.unpriced(one.as_slice())?, words.first(0)) {
            Ok(_) | Err(Error::WorkspaceFull) => {}
            Err(error) => return Err(error.into()),
        }
        let area = usize::from(map.width()) * usize::from(map.height());
        if words.len() < area + cells.len() { Err(Failure::WORKSPACE_FULL) } else { Ok(()) }
    }

    fn unpriced<L: AsRef<[waypost::Cell]>>(&self, cells: L) -> Result<plan::FieldQuery<L>> {
        self.with_options(match self.is_outward.is_set() {
            true => plan::FieldQuery::out_of(cells),
            false => plan::FieldQuery::to(cells),
        })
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
        // A caller that ignores the error must not be led to the earlier field's goals.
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
