//! Whole and sliced searches.

use crate::algorithm::{Algorithm, Paused};
use crate::any_map::{AnyMap, MapIn};
use crate::memory::{Buffer, Content, In, Object, Out, Zeroable};
use crate::query::Query;
use crate::status::{Failure, Status, status};
use waypost::{Budget, PlannerIn};

pub type Core = PlannerIn<Buffer>;
pub type Step = fn(&mut Planner, &AnyMap, Budget) -> Status;

// What every call reads comes first, where a Cortex-M0 reaches it with short offsets.
#[repr(C)]
pub struct Planner {
    pub step: Option<Step>,
    pub words: Buffer,
    /// How many of the words hold the query's lists. Core has the rest.
    pub list_words: usize,
    pub paused: Paused,
    pub core: Core,
}

impl Content for Planner {
    const SEAL: u32 = 0x5770_506C;
    const ROOM: [usize; 2] = [416, 528];
}

// SAFETY: core promises that a new planner is zeros. They are also `None` twice, and null buffers.
// `waypost_planner_init` replaces one. Core reads the other only in a search, and `waypost_begin` replaces it.
unsafe impl Zeroable for Planner {}

impl Planner {
    /// Drops the search, and gives core all the words.
    #[inline(always)]
    pub fn cancel(&mut self) {
        self.core.replace_workspace(self.words);
        self.list_words = 0;
        self.step = None;
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_planner_init(
    mut planner: Out<Object<Planner>>,
    words: Out<u32>,
    count: usize,
) -> Status {
    status(|| {
        let words = words.buffer(count)?;
        let planner = planner.init_with_zeros()?;
        planner.words = words;
        planner.words.clear();
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_find(
    mut planner: Out<Object<Planner>>,
    map: MapIn,
    algorithm: In<Object<Algorithm>>,
    query: In<Query>,
) -> Status {
    let mut result = waypost_begin(planner.reborrow(), map.clone(), algorithm, query);
    while result.0 >= 0 {
        result = waypost_step(planner.reborrow(), map.clone(), u32::MAX);
        if result != Status::PENDING {
            break;
        }
    }
    result
}

#[unsafe(no_mangle)]
#[inline(never)]
pub extern "C" fn waypost_begin(
    mut planner: Out<Object<Planner>>,
    map: MapIn,
    algorithm: In<Object<Algorithm>>,
    query: In<Query>,
) -> Status {
    status(|| {
        let planner = planner.open()?;
        planner.cancel();
        let Algorithm { begin, settings } = algorithm.open()?;
        begin(planner, map.open()?, settings, query.get()?)
    })
}

#[unsafe(no_mangle)]
#[inline(never)]
pub extern "C" fn waypost_step(
    mut planner: Out<Object<Planner>>,
    map: MapIn,
    budget: u32,
) -> Status {
    status(|| {
        let planner = planner.open()?;
        let map = map.open()?;
        Ok(planner.step.ok_or(Failure::NO_SEARCH)?(planner, map, Budget(budget)))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_cancel(mut planner: Out<Object<Planner>>) -> Status {
    status(|| planner.open().map(Planner::cancel))
}

#[repr(C)]
pub struct Stats {
    pub peak_words: usize,
    pub expanded: u32,
    pub work: u32,
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_planner_stats(planner: In<Object<Planner>>, stats: Out<Stats>) -> Status {
    status(|| {
        let planner = planner.open()?;
        let own @ waypost::Stats { expanded, work, .. } = planner.core.stats();
        let peak_words = own.peak_words() + planner.list_words;
        stats.set(Stats { peak_words, expanded, work })
    })
}
