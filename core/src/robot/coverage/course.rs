//! What to do next. A round counts what is left, laps the walls, chooses the axes, drives the lanes and then visits what
//! those have missed. Each of its stages searches for its next place until it finds none. Rounds go on until nothing is left, or several have gained nothing.

use super::axes::Axes;
use super::floor::{Floor, Tally};
use super::lap::Hand;
use super::leg::Leg;
use super::search::{Event, Search};
use super::table::{IS_AVOIDED, State};
use crate::search::Fuel;
use crate::storage::Maybe;
use crate::{Cell, Diagonal, Direction, Error, Map};

/// The fruitless trips in a row after which the robot avoids what spoiled the last.
const PATIENCE: u8 = 4;
/// The most corners of a path that one leg cuts.
const MOST_CORNERS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
pub(super) enum Stage {
    Survey,
    Lap,
    Lanes,
    Gaps,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u8)]
enum Task {
    Beginning,
    Searching,
    /// Turning the marks round from the target back, so that each names the step onwards. It has the next cell and its step.
    Reversing(Cell, Direction),
    Approaching,
    Following,
    ChoosingAxes,
    Resting,
}

/// Where the next work begins.
#[derive(Clone, Copy, Debug)]
struct Target {
    cell: Cell,
    way: Direction,
    cost: u32,
}

/// All of a coverage but its words and settings. A new one is all zero bytes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Course {
    pub stage: Stage,
    task: Task,
    search: Search,
    axes: Axes,
    target: Maybe<Target>,
    /// Where the last leg ends, and its heading there.
    end: Cell,
    heading: Direction,
    hand: Hand,
    pub tally: Tally,
    /// What the search has met: any free cell, the open ones, and anything to do.
    has_met_floor: bool,
    open: u32,
    has_met_work: bool,
    /// The tally's gains when the round and the trip began, and the trips in a row with none.
    round_gains: u32,
    trip_gains: u32,
    setbacks: u8,
    /// The rounds since one gained anything, that one included. At [`PATIENCE`] it gives up, and counts from 0.
    idle_rounds: u8,
    /// The map's when the round began.
    revision: u32,
    pub is_finished: bool,
}

impl Course {
    pub const NEW: Self = Self {
        stage: Stage::Survey,
        task: Task::Beginning,
        search: Search::NONE,
        axes: Axes::NEW,
        target: Maybe::None,
        end: Cell::new(0, 0),
        heading: Direction::North,
        hand: Hand::Right,
        tally: Tally { covered: 0, remaining: 0, gains: 0 },
        has_met_floor: false,
        open: 0,
        has_met_work: false,
        round_gains: 0,
        trip_gains: 0,
        setbacks: 0,
        idle_rounds: 0,
        revision: 0,
        is_finished: false,
    };

    /// Forgets the way, so that the next one begins wherever the robot then is.
    pub fn break_off(&mut self) {
        if self.task != Task::ChoosingAxes {
            self.task = Task::Beginning;
        }
        if self.is_finished {
            (self.stage, self.is_finished) = (Stage::Survey, false);
        }
    }

    /// Notes a trip that has come to nothing because of `cell`. A door that is only ever open from afar would otherwise keep the robot for ever.
    pub fn suffer_setback(&mut self, floor: &mut Floor<impl Map + ?Sized>, cell: Cell) {
        let has_gained = self.tally.gains != self.trip_gains;
        self.trip_gains = self.tally.gains;
        self.setbacks = if has_gained { 0 } else { self.setbacks.saturating_add(1) };
        if self.setbacks >= PATIENCE {
            floor.table.set(cell, IS_AVOIDED, true);
        }
        self.task = Task::Beginning;
    }

    /// Works until it has a leg, the `fuel` runs out, or it has nothing to do.
    pub fn advance(
        &mut self,
        floor: &mut Floor<impl Map + ?Sized>,
        here: Cell,
        fuel: &mut Fuel,
    ) -> Result<Option<Leg>, Error> {
        let revision = floor.map.revision();
        if self.task == Task::Resting && (revision != self.revision || revision == 0) {
            (self.stage, self.task) = (Stage::Survey, Task::Beginning);
        }
        while self.task != Task::Resting && fuel.is_left() {
            fuel.spend((self.task != Task::ChoosingAxes).into());
            match (self.task, self.target.get().copied()) {
                (Task::Searching, _) => self.search(floor)?,
                (Task::ChoosingAxes, _) => {
                    if self.axes.advance(floor, fuel) {
                        self.task = Task::Beginning;
                    }
                }
                (Task::Reversing(cell, onwards), _) => self.reverse(floor, cell, onwards),
                (Task::Approaching, Some(target)) if self.end != target.cell => {
                    let leg = self.approach(floor, target);
                    return Ok(Some(self.take(leg, fuel)));
                }
                (Task::Approaching | Task::Following, Some(target)) => {
                    if let Some(leg) = self.follow(floor, target) {
                        return Ok(Some(self.take(leg, fuel)));
                    }
                }
                _ => self.begin_search(here, revision),
            }
        }
        Ok(None)
    }

    fn take(&mut self, leg: Leg, fuel: &mut Fuel) -> Leg {
        let (across, down) = leg.from.span(leg.to);
        let [horizontal, vertical, _] = leg.from.directions_to(leg.to);
        let nearest = if across >= down { horizontal } else { vertical };
        let heading = if leg.from == leg.to { self.heading } else { nearest };
        (self.end, self.heading) = (leg.to, leg.from.direction_to(leg.to).unwrap_or(heading));
        fuel.spend(across + down);
        leg
    }

    fn begin_search(&mut self, here: Cell, revision: u32) {
        self.search.begin(here, self.heading, self.stage != Stage::Survey);
        (self.task, self.target, self.end) = (Task::Searching, Maybe::None, here);
        (self.has_met_floor, self.open, self.has_met_work) = (false, 0, false);
        if self.stage == Stage::Survey {
            (self.revision, self.round_gains) = (revision, self.tally.gains);
        }
    }

    #[inline]
    fn search(&mut self, floor: &mut Floor<impl Map + ?Sized>) -> Result<(), Error> {
        let event = self.search.advance(floor);
        if let Event::Reached(cell, heading) = event {
            self.consider(floor, cell, heading);
        }
        let is_exhausted = matches!(event, Event::Exhausted);
        match self.target.get() {
            Some(target) if is_exhausted || target.cost <= self.search.cost => {
                self.task = Task::Reversing(target.cell, target.way);
            }
            None if is_exhausted && !self.has_met_floor => {
                self.task = Task::Beginning;
                return Err(Error::BoxedIn);
            }
            None if is_exhausted => self.end_stage(floor),
            _ => {}
        }
        Ok(())
    }

    #[inline]
    fn consider(&mut self, floor: &mut Floor<impl Map + ?Sized>, cell: Cell, heading: Direction) {
        self.has_met_floor = self.has_met_floor || floor.is_free(cell);
        if self.stage == Stage::Survey {
            floor.table.set(cell, IS_AVOIDED, false);
            self.open += u32::from(floor.is_open(cell));
            self.has_met_work = self.has_met_work || self.open > 0 || floor.is_due_a_lap(cell);
        } else if let Some((extra, way)) = self.joining(floor, cell, heading) {
            let cost = self.search.cost.saturating_add(extra);
            if self.target.get().is_none_or(|best| cost < best.cost) {
                self.target = Maybe::Some(Target { cell, way, cost });
            }
        }
    }

    /// What it costs to begin this stage's work at `cell`, and the way in which to, if there is any.
    #[inline]
    fn joining(
        &self,
        floor: &Floor<impl Map + ?Sized>,
        cell: Cell,
        heading: Direction,
    ) -> Option<(u32, Direction)> {
        match self.stage {
            Stage::Survey => None,
            Stage::Lap => floor.is_due_a_lap(cell).then_some((0, heading)),
            Stage::Lanes => floor.join_lane(cell, heading),
            Stage::Gaps => floor.is_open(cell).then_some((0, heading)),
        }
    }

    fn end_stage(&mut self, floor: &Floor<impl Map + ?Sized>) {
        if self.stage == Stage::Survey {
            self.tally.remaining = self.open;
        } else if self.stage == Stage::Gaps {
            let is_idle = self.tally.gains == self.round_gains;
            self.idle_rounds = if is_idle { (self.idle_rounds + 1) % PATIENCE } else { 1 };
        }
        let next = match self.stage {
            Stage::Survey if !self.has_met_work => None,
            Stage::Survey if floor.config.is_wide() => Some(Stage::Lap),
            Stage::Survey | Stage::Lap => Some(Stage::Lanes),
            Stage::Lanes => Some(Stage::Gaps),
            Stage::Gaps => (self.idle_rounds != 0).then_some(Stage::Survey),
        };
        self.is_finished = next.is_none();
        self.stage = next.unwrap_or(Stage::Survey);
        self.axes = Axes::NEW;
        self.task = match next {
            None => Task::Resting,
            Some(Stage::Lanes) if !floor.config.has_stripes => Task::ChoosingAxes,
            Some(_) => Task::Beginning,
        };
    }

    fn reverse(&mut self, floor: &mut Floor<impl Map + ?Sized>, cell: Cell, onwards: Direction) {
        let arrival = floor.table.mark(cell).filter(|_| cell != self.search.origin);
        floor.table.set_mark(cell, Some(onwards));
        self.task = arrival
            .map_or(Task::Approaching, |way| Task::Reversing(cell.moved(way.opposite(), 1), way));
    }

    /// The next leg of the marked path.
    fn approach(&self, floor: &Floor<impl Map + ?Sized>, target: Target) -> Leg {
        // Other tools keep off the floor on their way, which would spoil stripes and cut lanes up.
        let works_on_the_way = !floor.config.is_wide() && !floor.config.has_stripes;
        // If no leg will lead on from the target, the last step has to do its work.
        let is_spot =
            self.work_from(floor, target.cell, target.way, &mut self.hand.clone()).is_none();
        let is_apart = |cell| is_spot && !works_on_the_way && cell == target.cell;
        let is_outside = |cell| floor.table.state(cell) == State::Outside;
        let corner_after = |from: Cell| {
            let way = floor.table.mark(from).unwrap_or(target.way);
            let mut end = from.moved(way, 1);
            while end != target.cell && floor.table.mark(end) == Some(way) {
                let next = end.moved(way, 1);
                if is_apart(next) || works_on_the_way && is_outside(next) != is_outside(end) {
                    break;
                }
                end = next;
            }
            end
        };
        let (from, mut to) = (self.end, corner_after(self.end));
        if !works_on_the_way && floor.config.diagonal != Diagonal::Never {
            for _ in 0..MOST_CORNERS {
                let farther = Some(to).filter(|&to| to != target.cell).map(corner_after);
                match farther.filter(|&cell| !is_apart(cell) && floor.is_clear(from, cell)) {
                    Some(farther) => to = farther,
                    None => break,
                }
            }
        }
        let leg = Leg { from, to, is_work: is_apart(to) };
        let meets_floor = || leg.cells().chain([from]).any(|cell| floor.is_open(cell));
        Leg { is_work: leg.is_work || works_on_the_way && meets_floor(), ..leg }
    }

    /// The next leg of the lap or the lane, if it goes on.
    fn follow(&mut self, floor: &mut Floor<impl Map + ?Sized>, target: Target) -> Option<Leg> {
        let is_first = self.task == Task::Approaching;
        let heading =
            if is_first || self.stage == Stage::Lanes { target.way } else { self.heading };
        let (from, mut hand) = (self.end, self.hand);
        let to = self.work_from(floor, from, heading, &mut hand);
        (self.task, self.hand) = (Task::Following, hand);
        // The robot already stands on all that there is to do here.
        let to = to.or((is_first && self.joining(floor, from, heading).is_some()).then_some(from));
        if to.is_none() {
            self.suffer_setback(floor, target.cell);
        }
        to.map(|to| Leg { from, to, is_work: true })
    }

    /// The end of a leg of work from a cell, if there is one.
    fn work_from(
        &self,
        floor: &Floor<impl Map + ?Sized>,
        from: Cell,
        heading: Direction,
        hand: &mut Hand,
    ) -> Option<Cell> {
        match self.stage {
            Stage::Lanes => Some(floor.lane_end(from, heading)).filter(|&to| to != from),
            Stage::Lap => {
                let way = floor.lap_step(from, heading, hand)?;
                let mut to = from.moved(way, 1);
                while floor.lap_step(to, way, hand) == Some(way) {
                    to = to.moved(way, 1);
                }
                Some(to)
            }
            Stage::Survey | Stage::Gaps => None,
        }
    }
}
