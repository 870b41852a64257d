//! Algorithms as objects. Only through one does the planner reach a search's code, so the linker
//! drops those that a program does not name.

use crate::any_map::AnyMap;
use crate::baked::Baked;
use crate::jump_table::JumpTable;
use crate::memory::{Content, In, Kept, Object, Out};
use crate::planner::{Core, Planner};
use crate::query::{FullQuery, Query};
use crate::status::{Failure, Result, Status, status};
use crate::values::direction;
use waypost::plan::{AnyAlgorithm, Compact, Hierarchy, Live, Sweep, Turning};
use waypost::{AStar, Auto, Bfs, Cell, Cost, Jps};

type Begin = fn(&mut Planner, &AnyMap, &Settings, &Query) -> Result;

pub struct Algorithm {
    pub begin: Begin,
    pub settings: Settings,
}

pub enum Settings {
    None,
    Hierarchy(Hierarchy),
    Turning(Turning),
    JumpTable(Kept<Object<JumpTable>>),
}

impl Content for Algorithm {
    const SEAL: u32 = 0x5770_416C;
    const ROOM: [usize; 2] = [48, 64];
}

/// One copy of core's checks serves the trial and the search, which saves flash.
#[inline(never)]
fn begin_between(
    core: &mut Core,
    map: &AnyMap,
    own: &impl waypost::plan::Algorithm,
    query: &Query,
    starts: &[Cell],
    goals: &[Cell],
) -> Result {
    Ok(core.__begin(map, own, &query.relaxed(starts, goals)?)?)
}

/// Gives each search a variant of [`Paused`], and a function that begins it.
macro_rules! searches {
    (
        packed: $($lean:ident => $Lean:ident($lean_type:ty)),+;
        any: $($full:ident => $Full:ident($full_type:ty)),+;
    ) => {
        /// A search between its steps.
        #[repr(u32)]
        pub enum Paused {
            #[allow(dead_code, reason = "a new planner is zeros")]
            None,
            $($Lean(waypost::Query, $lean_type),)+
            $($Full(FullQuery, $full_type),)+
            JumpTable(waypost::Query, Kept<Object<JumpTable>>),
        }

        $(#[inline(always)]
        fn $lean(planner: &mut Planner, map: &AnyMap, own: $lean_type, query: &Query) -> Result {
            let map = map.packed().ok_or(Failure::UNSUPPORTED)?;
            let query = query.plain()?;
            planner.paused = Paused::$Lean(query, own);
            // From where they now lie, so that they are not copied to the stack too.
            if let Paused::$Lean(query, own) = &planner.paused {
                planner.core.__begin(map, own, query)?;
            }
            planner.step = Some(|Planner { core, paused, .. }, map, budget| status(|| {
                let (Paused::$Lean(query, own), Some(map)) = (paused, map.packed()) else {
                    return Err(Failure::MAP_CHANGED);
                };
                Ok(core.__step(map, own, query, budget, &mut ())?)
            }));
            Ok(())
        })+

        $(fn $full(planner: &mut Planner, map: &AnyMap, own: $full_type, query: &Query) -> Result {
            let ends = query.ends()?;
            // Core has to accept the query before its lists are written to the workspace.
            let (start, goal) = query.trial(map, ends)?;
            begin_between(&mut planner.core, map, &own, query, &[start], &[goal])?;
            planner.core.cancel();
            let (full, words) = query.full(ends, planner.words)?;
            planner.core.replace_workspace(words);
            planner.list_words = planner.words.len() - words.len();
            planner.paused = Paused::$Full(full, own);
            begin_between(&mut planner.core, map, &own, query, full.starts(), full.goals())?;
            planner.step = Some(|Planner { core, paused, .. }, map, budget| status(|| {
                let Paused::$Full(query, own) = paused else { return Err(Failure::NO_SEARCH) };
                Ok(core.__step(map, own, query, budget, &mut ())?)
            }));
            Ok(())
        })+
    };
}

searches! {
    packed:
        grid_astar => GridAStar(AStar), grid_bfs => GridBfs(Bfs), grid_jps => GridJps(Jps),
        live_grid_jps => LiveGridJps(Live<Jps>), hierarchy => Hierarchy(Hierarchy);
    any:
        astar => AStar(AStar), compact => Compact(Compact), live_astar => LiveAStar(Live<AStar>),
        live_compact => LiveCompact(Live<Compact>),
        sweep => Sweep(Sweep), turning => Turning(Turning);
}

/// Core's `Auto` would compile each search again.
fn auto(planner: &mut Planner, map: &AnyMap, _: Auto, query: &Query) -> Result {
    let Ok(plain) = query.plain() else { return astar(planner, map, AStar, query) };
    let choice = match map.packed() {
        Some(grid) => Auto::choice(grid, &plain),
        None if Auto::choice(map, &plain) == AnyAlgorithm::Sweep => {
            return sweep(planner, map, Sweep, query);
        }
        None => return astar(planner, map, AStar, query),
    };
    match choice {
        AnyAlgorithm::Jps => grid_jps(planner, map, Jps, query),
        AnyAlgorithm::Bfs => grid_bfs(planner, map, Bfs, query),
        _ => grid_astar(planner, map, AStar, query),
    }
}

macro_rules! constants {
    ($($name:ident = $begin:ident($algorithm:expr);)+) => {$(
        #[unsafe(no_mangle)]
        pub static $name: Padded = Padded::new(|planner, map, _, query| {
            $begin(planner, map, $algorithm, query)
        });
    )+};
}

/// As long as the header says, since C may copy it.
#[repr(C)]
pub struct Padded(Object<Algorithm>, [u8; Algorithm::BYTES - size_of::<Object<Algorithm>>()]);

impl Padded {
    const fn new(begin: Begin) -> Self {
        let padding = [0; Algorithm::BYTES - size_of::<Object<Algorithm>>()];
        Self(Object::new(Algorithm { begin, settings: Settings::None }), padding)
    }
}

constants! {
    waypost_auto = auto(Auto);
    waypost_astar = astar(AStar);
    waypost_sweep = sweep(Sweep);
    waypost_compact = compact(Compact::new());
    waypost_grid_astar = grid_astar(AStar);
    waypost_grid_bfs = grid_bfs(Bfs);
    waypost_grid_jps = grid_jps(Jps);
    waypost_live_astar = live_astar(Live(AStar));
    waypost_live_compact = live_compact(Live(Compact::new()));
    waypost_live_grid_jps = live_grid_jps(Live(Jps));
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_hierarchy_init(
    algorithm: Out<Object<Algorithm>>,
    baked: In<Baked>,
) -> Status {
    let begin: Begin = |planner, map, settings, query| match settings {
        Settings::Hierarchy(table) => hierarchy(planner, map, *table, query),
        _ => Err(Failure::NOT_SET_UP),
    };
    let table = || baked.get()?.open(Hierarchy::from_baked);
    status(|| algorithm.init(|| Ok(Algorithm { begin, settings: Settings::Hierarchy(table()?) })))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_turning_init(
    algorithm: Out<Object<Algorithm>>,
    per_45_degrees: u64,
    start_heading: u8,
    goal_heading: u8,
) -> Status {
    let begin: Begin = |planner, map, settings, query| match settings {
        Settings::Turning(own) => turning(planner, map, *own, query),
        _ => Err(Failure::NOT_SET_UP),
    };
    status(|| {
        let own = Turning::new(Cost::from_ticks(per_45_degrees));
        let own = direction(start_heading)?.into_iter().fold(own, Turning::start_heading);
        let own = direction(goal_heading)?.into_iter().fold(own, Turning::goal_heading);
        algorithm.init(|| Ok(Algorithm { begin, settings: Settings::Turning(own) }))
    })
}
