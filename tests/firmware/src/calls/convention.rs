//! What all maps, planners and tables have in common.

use super::{any, keep_all};
use waypost::grid::{Clearance, Squares};
use waypost::plan::{AnyAlgorithm, Crossings, Replanner};
use waypost::prelude::*;
use waypost::{UnknownName, Workspace};

type Words = &'static mut [u32];
type AnyBoard = Board<'static, &'static dyn Map>;

fn map() -> &'static dyn Map {
    any()
}

/// Calls `with_storage`, `reset` with these arguments, and `into_storage`.
macro_rules! set_up {
    ($type:ty, $($argument:expr),*) => {
        keep_all!(<$type>::with_storage(any()), any::<&mut $type>().reset($($argument),*));
        keep_all!(any::<$type>().into_storage());
    };
}

macro_rules! table {
    ($type:ty, $($argument:expr),*) => {
        set_up!($type, $($argument),*);
        any::<&mut $type>().cancel();
    };
}

pub fn whole_numbers() {
    sizes();
    storage();
    planners();
    keep_all!(Error::from(any::<UnknownName>()), Error::from(any::<route::RouteError>()));
    keep_all!(Error::from(any::<graph::Error<u8, u8>>()), Error::from(any::<graph::EditError>()));
    keep_all!(Error::from(any::<graph::TreeError>()), Error::from(any::<geo::GeoError>()));
}

fn sizes() {
    let (width, height) = any();
    keep_all!(
        Grid::words(width, height),
        Maze::words(width, height),
        Weights::words(width, height)
    );
    keep_all!(Clearance::words(width, height), Squares::words(width, height));
    keep_all!(Planner::words(width, height), Replanner::words(width, height));
    keep_all!(Field::words(width, height), Flood::words(width, height));
    keep_all!(Components::words(width, height), Crossings::words(width, height));
    keep_all!(Landmarks::words(width, height, any()));
    keep_all!(board::Planner::words(width, height, any(), any()));
    keep_all!(board::Planner::table_words(width, height, any()));
    keep_all!(board::Field::words(width, height, any(), any()));
    keep_all!(board::Field::table_words(width, height, any()));
}

fn storage() {
    set_up!(Grid<Words>, any(), any());
    set_up!(Maze<Words>, any(), any());
    set_up!(Weights<u8, &[u8]>, any(), any());
    table!(Clearance<&mut [u16]>, map());
    table!(Squares<&mut [u8]>, map());
    table!(Field<Words>, map(), any::<FieldQuery>());
    table!(Flood<u32, Words>, map(), any());
    table!(Components<u32, Words>, map(), any());
    table!(Landmarks<Words>, map(), any(), any());
    table!(plan::JumpTable<Words>, map());
    let jumps = any::<&mut plan::JumpTable<Words>>;
    keep_all!(plan::JumpTable::words(any(), any()), plan::JumpTable::workspace_words(any(), any()));
    keep_all!(plan::JumpTable::new(map(), any::<Words>()), jumps().step(map(), any()));
    keep_all!(jumps().cells_changed(map(), any::<&[Cell]>()));
    keep_all!(any::<&mut PlannerIn<Words>>().find(any::<&Grid>(), &*jumps(), any::<Query>()));
    table!(Crossings<Words>, map());
    table!(Replanner<Words>, map(), any());
    table!(board::Field<Words>, any::<&AnyBoard>(), any::<board::FieldQuery>());
    keep_all!(any::<&mut Crossings<Words>>().step(map(), any()));
}

fn planners() {
    keep_all!(PlannerIn::with_storage(any::<Words>()).into_storage());
    keep_all!(
        any::<Planner<4>>().into_storage(),
        any::<&mut Storage<Words>>() as &mut dyn Workspace
    );

    let sliced = any::<&mut Sliced<PlannerIn<Words>, Jps>>;
    keep_all!(any::<PlannerIn<Words>>().sliced::<_, Cell, Cell>(Jps).into_planner());
    keep_all!(sliced().find(any::<&Grid>(), any::<Query>()), sliced().cancel());
    keep_all!(sliced().is_pending(), sliced().stats(), sliced().planner());

    type OnGraph = graph::Planner<u8, u8, 4>;
    let sliced = any::<&mut graph::Sliced<OnGraph, graph::Dijkstra, u8>>;
    keep_all!(any::<&OnGraph>().clone().sliced::<_, ()>(graph::Dijkstra).into_planner());
    keep_all!(sliced().find(any::<&graph::EdgeTable<u8, u8>>(), any()), sliced().cancel());
    keep_all!(sliced().is_pending(), sliced().stats(), sliced().planner());
    keep_all!(graph::Query::between(0u8, Where(any::<fn(u8) -> bool>())));
    keep_all!(any::<&graph::Network<u8, u8, u8, 4, 4>>().clone());
    keep_all!(
        any::<&graph::Walker<u8, u8, 4>>().clone(),
        any::<&graph::SideTable<u8, 4>>().clone()
    );

    any::<&mut board::PlannerIn<Words>>().cancel();
    any::<&mut Crowd<Words>>().cancel();
    keep_all!(Board::sync(any::<&Grid>()), Board::sync_floors(any::<&[Grid]>()));
    let (field, board) = (any::<&board::Field<Words>>, any::<&AnyBoard>);
    keep_all!(field().cost(board(), any::<Spot>()), field().next_step(board(), any::<Spot>()));
    let kept = any::<&mut board::KeptPath<4>>;
    keep_all!(board::KeptPath::<4>::default(), kept().end(), kept().steps());
    keep_all!(kept().advance_to(any::<Spot>()));
}

/// On 32 bits, a size that overflowed would not compile.
const _: [usize; 8] = {
    const SIDE: u16 = u16::MAX;
    [
        Live(AnyAlgorithm::Auto).workspace_words(SIDE, SIDE),
        AnyAlgorithm::Compact.workspace_words(SIDE, SIDE),
        plan::Turning::workspace_words(SIDE, SIDE),
        Clearance::words(SIDE, SIDE),
        Field::words(SIDE, SIDE),
        Replanner::words(SIDE, SIDE),
        Landmarks::words(SIDE, SIDE, u8::MAX),
        board::Field::words(SIDE, SIDE, SIDE, usize::MAX),
    ]
};
