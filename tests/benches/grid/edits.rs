//! What an edit of a costmap costs, against measuring the whole map's clearance again.

use crate::Pair;
use crate::timing::{rough, time};
use waypost::grid::{Clearance, Costmap, Layout, Occupancy, Radius, clearance_len};
use waypost::{Cell, Map};
use waypost_std::generate;

/// The microseconds to mark and to clear a cell of the 64×64 corner of a floor of rooms.
fn edit(layout: Layout, floor: &impl Map, cells: &[Pair]) -> f64 {
    let mut map = Costmap::new(layout, vec![0; layout.words()]).unwrap();
    map.reset_from(layout, floor).unwrap();
    let both = time(cells, |(cell, _)| {
        map.set(cell, Occupancy::Obstacle).unwrap();
        map.set(cell, Occupancy::Free).unwrap();
        map.revision().into()
    });
    both.micros / 2.0
}

pub fn compare() {
    println!(
        "An edit of a costmap: speed over a new Clearance of 64×64; time on 1024×1024 over 64×64"
    );
    let [small, large] = [64, 1024].map(|side| generate::rooms(side, side, 15, 1));
    let cells = (0..200).filter_map(|seed| generate::free_cell(&small, seed));
    let cells: Vec<Pair> = cells.map(|cell| (cell, cell)).collect();
    let mut table = vec![0; clearance_len(64, 64)];
    let rebuild = time(&cells[..10], |_| {
        Clearance::new(&small, &mut table[..]).unwrap().at(Cell::new(7, 7)).is_some().into()
    });
    for (name, extra) in [("radius 3", 0), ("graded to 6", 8)] {
        let [near, far] = [&small, &large].map(|floor| {
            let layout = Layout::new(floor.width(), floor.height()).radius(Radius::cells(3));
            edit(layout.graded(Radius::cells(6), extra), floor, &cells)
        });
        let speed = rough(rebuild.micros / near);
        println!("{name:12}{speed:>6}× {:>6}× ({} µs)", rough(far / near), rough(near));
    }
    println!();
}
