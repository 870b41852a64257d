//! Links only if no function of core that works in whole numbers can panic.
#![no_std]
#![no_main]

use waypost::prelude::*;
use waypost_measuring::calls;

waypost_measuring::must_not_panic!();

type Words<T = u32> = [T; 4];

/// Declares a `static` that holds one of each, which `check.sh` looks for in `.bss`.
macro_rules! empty {
    ($($type:ty: $new:expr,)+) => {
        #[unsafe(no_mangle)]
        static mut ALL_EMPTY: ($($type,)+) = ($($new,)+);
    };
}

empty! {
    Grid<Words>: Grid::with_storage([0; 4]),
    Maze<Words>: Maze::with_storage([0; 4]),
    Weights<u8, Words<u8>>: Weights::with_storage([0; 4]),
    Costmap<Words>: Costmap::with_storage([0; 4]),
    grid::Clearance<Words<u16>>: grid::Clearance::with_storage([0; 4]),
    grid::LargeUnit<Words<u32>>: grid::LargeUnit::with_storage([0; 4]),
    plan::JumpTable<Words>: plan::JumpTable::with_storage([0; 4]),
    grid::Squares<Words<u8>>: grid::Squares::with_storage([0; 4]),
    PlannerIn<Storage<Words>>: PlannerIn::with_storage([0; 4]),
    Sliced<Planner<4>, Live<Compact>>: Planner::new().sliced(Live(Compact::new())),
    plan::Replanner<Words>: plan::Replanner::with_storage([0; 4]),
    Field<Words>: Field::with_storage([0; 4]),
    Flood<u32, Words>: Flood::with_storage([0; 4]),
    Components<u32, Words>: Components::with_storage([0; 4]),
    Landmarks<Words>: Landmarks::with_storage([0; 4]),
    plan::Crossings<Words>: plan::Crossings::with_storage([0; 4]),
    KeptPath<4>: KeptPath::new(),
    Navigator<4>: Navigator::new(),
    mouse::Planner<Words>: mouse::Planner::with_storage([0; 4]),
    Coverage<Words>: Coverage::with_storage([0; 4]),
    board::PlannerIn<Words>: board::PlannerIn::with_storage([0; 4]),
    board::Field<Words>: board::Field::with_storage([0; 4]),
    Crowd<Words>: Crowd::with_storage([0; 4]),
    graph::Planner<u8, u32, 4>: graph::Planner::new(),
}

#[cortex_m_rt::entry]
fn main() -> ! {
    core::hint::black_box(&raw mut ALL_EMPTY);
    calls::whole_numbers();
    loop {
        cortex_m::asm::wfi();
    }
}
