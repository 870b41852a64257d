//! A world in millimetres, with a round robot, a noisy sensor and a walker. `y` grows southwards.

use super::noise::Noise;
use super::{Body, Clock, Output, motors};
use crate::Pose;
use crate::roamer::scanner::{ADDRESS, BEAMS, MAX_MM, Scanner};
use crate::roamer::{self, Build, PER_EIGHTH, PER_STEP, Parts};
use core::cell::RefCell;
use embedded_hal::{digital, i2c};
use waypost::grid::Angle;
use waypost::{Cell, Direction, Grid};

/// What the sensor says if nothing is in its range.
const NOTHING_MM: u16 = 8190;
/// The side of the walker's square.
const WALKER_MM: i32 = 100;
/// The walker comes no nearer than this to the robot's centre, since nothing could dodge it then.
/// The robot may well drive into the walker.
const COURTESY_MM: i32 = 300;
/// A wheel stalls if its pulses in 16 ticks differ by more than this from those in the 16 before.
const MOST_JOLT: u32 = 10;

/// Something that goes up and down a line, at a third of the robot's speed, and turns at walls.
#[derive(Clone, Copy, Debug)]
pub struct Walker {
    /// The top left cell of the four that it covers at first.
    pub start: Cell,
    /// The way that it goes at first.
    pub heading: Direction,
}

/// What has really happened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Record {
    /// The last whole cell and heading that the robot reached, but for its drift.
    pub pose: Pose,
    /// The ticks so far.
    pub ticks: u32,
    /// The ticks in which the body overlapped a wall or the walker.
    pub touches: u32,
    /// The ticks in which the speed jumped, or the wheels moved as no whole move does.
    pub stalls: u32,
    /// The readings that met the walker.
    pub sightings: u32,
}

struct State {
    record: Record,
    forwards: [bool; 2],
    /// Each wheel's pulses since the last whole move.
    rolled: [i32; 2],
    /// A bit for each of the last ticks, set if the left wheel had a pulse.
    history: u32,
    /// The walker's top left corner, and its heading.
    walker: ((i32, i32), Direction),
    noise: Noise,
    is_bus_broken: bool,
    build: Build,
}

/// A floor with a [`Roamer`](roamer::Roamer)'s body on it.
pub struct Office<'a> {
    floor: Grid<&'a [u32]>,
    state: RefCell<State>,
}

fn corner(Cell { x, y }: Cell, cell_mm: i32) -> (i32, i32) {
    (i32::from(x) * cell_mm, i32::from(y) * cell_mm)
}

/// The squared distance from a point to a square.
fn gap((x, y): (i32, i32), (left, top): (i32, i32), side: i32) -> i32 {
    (x - x.clamp(left, left + side)).pow(2) + (y - y.clamp(top, top + side)).pow(2)
}

impl State {
    fn centre(&self) -> (i32, i32) {
        let Pose { cell, heading } = self.record.pose;
        let cell_mm = i32::from(self.build.cell_mm);
        let per_step = i32::from(PER_STEP[usize::from(heading.is_diagonal())]);
        let ahead = (self.rolled[0] + self.rolled[1]) / 2 * cell_mm / per_step;
        let (x, y) = corner(cell, cell_mm);
        let (x, y) = (x + self.noise.drift.0, y + self.noise.drift.1);
        let (dx, dy) = heading.offset();
        (x + cell_mm / 2 + i32::from(dx) * ahead, y + cell_mm / 2 + i32::from(dy) * ahead)
    }

    fn roll(&mut self, wheel: usize) {
        self.rolled[wheel] += if self.forwards[wheel] { 1 } else { -1 };
        self.history |= u32::from(wheel == 0);
        let Pose { cell, heading } = &mut self.record.pose;
        let [left, right] = self.rolled;
        if left == right && left == PER_STEP[usize::from(heading.is_diagonal())].into() {
            *cell = cell.neighbor(*heading).unwrap_or(*cell);
            self.noise.slip();
            self.rolled = [0; 2];
        } else if left == -right && left.abs() == PER_EIGHTH.into() {
            *heading = heading.turned(left.signum() as i8);
            self.rolled = [0; 2];
        }
    }
}

impl<'a> Office<'a> {
    /// A world with a robot of this `build` at `pose`, whose noise follows from the `seed`.
    pub fn new(
        floor: Grid<&'a [u32]>,
        build: Build,
        pose: Pose,
        walker: Walker,
        seed: u32,
    ) -> Self {
        let state = State {
            record: Record { pose, ticks: 0, touches: 0, stalls: 0, sightings: 0 },
            forwards: [true; 2],
            rolled: [0; 2],
            history: 0,
            walker: (corner(walker.start, build.cell_mm.into()), walker.heading),
            noise: Noise::new(seed),
            is_bus_broken: false,
            build,
        };
        Self { floor, state: RefCell::new(state) }
    }

    /// The pins, the bus and the clock of the robot's body.
    pub fn parts(&self) -> Parts<Output<'_, Self>, Bus<'_>, Clock<'_, Self>> {
        Parts { motors: motors(self), scanner: Scanner(Bus(self)), delay: Clock(self) }
    }

    /// What has happened so far.
    pub fn record(&self) -> Record {
        self.state.borrow().record
    }

    /// Where the robot's centre truly is, in millimetres from the top left of the floor.
    pub fn centre(&self) -> (i32, i32) {
        self.state.borrow().centre()
    }

    /// Makes every further use of the bus fail.
    pub fn break_bus(&self) {
        self.state.borrow_mut().is_bus_broken = true;
    }

    /// Ends a control tick: judges what the robot did, and moves the walker.
    pub fn tick(&self) {
        let state = &mut *self.state.borrow_mut();
        let centre = state.centre();
        let (walker, heading) = state.walker;
        let [cell_mm, body_mm] = [state.build.cell_mm, state.build.body_mm].map(i32::from);
        let is_wall = |at| self.is_wall(at, cell_mm);
        let mut near = (-2..=2).flat_map(|x| (-2..=2).map(move |y| (x, y))).map(|(dx, dy)| {
            ((centre.0 / cell_mm + dx) * cell_mm, (centre.1 / cell_mm + dy) * cell_mm)
        });
        let touches = near.any(|at| gap(centre, at, cell_mm) < body_mm.pow(2) && is_wall(at))
            || gap(centre, walker, WALKER_MM) < body_mm.pow(2);
        let jolt = (state.history >> 16).count_ones().abs_diff((state.history as u16).count_ones());
        let stalls = jolt > MOST_JOLT || state.rolled[0].abs() != state.rolled[1].abs();
        state.record.touches += u32::from(touches);
        state.record.stalls += u32::from(stalls);
        state.record.ticks += 1;
        state.history <<= 1;
        if state.record.ticks.is_multiple_of(2) {
            let (dx, dy) = heading.offset();
            let (x, y) = (walker.0 + i32::from(dx), walker.1 + i32::from(dy));
            let [now, then] = [walker, (x, y)].map(|at| gap(centre, at, WALKER_MM));
            let sides = [0, WALKER_MM / 2, WALKER_MM - 1];
            let is_stopped = then < now.min(COURTESY_MM.pow(2))
                || sides.iter().any(|dx| sides.iter().any(|dy| is_wall((x + dx, y + dy))));
            state.walker =
                if is_stopped { (walker, heading.opposite()) } else { ((x, y), heading) };
        }
    }

    fn is_wall(&self, (x, y): (i32, i32), cell_mm: i32) -> bool {
        x < 0 || y < 0 || !self.floor.is_free(((x / cell_mm) as u16, (y / cell_mm) as u16))
    }

    fn range(&self, beam: u8) -> u16 {
        let state = &mut *self.state.borrow_mut();
        let bearing = Angle::from_turns(1, BEAMS.into()).times(beam.into());
        let (east, north) = (roamer::angle_of(state.record.pose.heading) + bearing).offset(1024);
        let (x, y) = state.centre();
        let at = |mm: u16| (x + east * i32::from(mm) / 1024, y - north * i32::from(mm) / 1024);
        let is_walker = |mm: u16| gap(at(mm), state.walker.0, WALKER_MM) == 0;
        let (cell_mm, stride) =
            (state.build.cell_mm.into(), u16::from(state.build.cell_mm) / 8 * 2);
        let is_hit = |&mm: &u16| is_walker(mm) || self.is_wall(at(mm), cell_mm);
        let rough = (0..MAX_MM).step_by(stride.into()).find(is_hit);
        let range = rough.and_then(|mm| (mm.saturating_sub(stride)..=mm).step_by(2).find(is_hit));
        state.record.sightings += u32::from(range.is_some_and(is_walker));
        state.noise.reading(range.unwrap_or(NOTHING_MM))
    }
}

impl Body for Office<'_> {
    fn set_pin(
        &self,
        wheel: usize,
        is_step: bool,
        is_high: bool,
    ) -> Result<(), digital::ErrorKind> {
        let state = &mut *self.state.borrow_mut();
        match (is_step, is_high) {
            (true, true) => state.roll(wheel),
            (true, false) => {}
            (false, _) => state.forwards[wheel] = is_high,
        }
        Ok(())
    }

    /// Only [`Office::tick`] moves the time on.
    fn pass(&self, _: u32) {}
}

/// The bus with the range sensor on it.
pub struct Bus<'a>(&'a Office<'a>);

impl i2c::ErrorType for Bus<'_> {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for Bus<'_> {
    fn transaction(
        &mut self,
        address: u8,
        steps: &mut [i2c::Operation],
    ) -> Result<(), Self::Error> {
        use i2c::Operation::{Read, Write};
        let is_broken = self.0.state.borrow().is_bus_broken;
        match (address, steps) {
            (ADDRESS, [Write([beam]), Read([high, low])]) if !is_broken => {
                [*high, *low] = self.0.range(*beam).to_be_bytes();
                Ok(())
            }
            _ => Err(i2c::ErrorKind::Bus),
        }
    }
}
