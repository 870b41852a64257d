//! Filling and mending tables, and editing maps.

use crate::{Maps, SIDE, count, pairs};
use std::hint::black_box;
use waypost::grid::{Clearance, Costmap, Layout, Occupancy, Radius, Squares, clearance_len};
use waypost::plan::{
    Components, Field, FieldQuery, Flood, Landmarks, field_words, landmarks_words,
};
use waypost::{Diagonal, Map};

const AREA: usize = SIDE as usize * SIDE as usize;

fn field(name: &str, map: &impl Map, words: usize) {
    let (probe, goal) = pairs(map, 1)[0];
    let mut words = vec![0; words];
    count(name, |digest| {
        let field = Field::new(black_box(map), FieldQuery::to(goal), &mut words).unwrap();
        digest.add((field.cost(probe).ok(), field.next_step(map, probe).ok()));
    });
}

fn repair(maps: &Maps) {
    let mut map = maps.rooms.clone();
    let pairs = pairs(&map, 40);
    let words = vec![0; field_words(SIDE, SIDE)];
    let mut field = Field::new(&map, FieldQuery::to(pairs[0].1), words).unwrap();
    count("Field repair", |digest| {
        for &(wall, probe) in &pairs {
            map.set_free(wall, false).unwrap();
            field.repair(&map, [wall]).unwrap();
            digest.add(field.cost(probe).ok());
        }
    });
}

fn edits(name: &str, layout: Layout, maps: &Maps) {
    let mut costmap = Costmap::new(layout, vec![0; layout.words()]).unwrap();
    costmap.reset_from(layout, &maps.rooms).unwrap();
    let pairs = pairs(&maps.rooms, 100);
    count(name, |digest| {
        for &(cell, probe) in &pairs {
            costmap.set(cell, Occupancy::Obstacle).unwrap();
            costmap.set(cell, Occupancy::Free).unwrap();
            digest.add(costmap.weight(probe));
        }
    });
}

pub fn count_all(maps: &Maps) {
    field("Field, rooms", &maps.rooms, field_words(SIDE, SIDE));
    field("Field, graded", &maps.graded, field_words(SIDE, SIDE));
    field("Field in tight storage, rooms", &maps.rooms, 2 * AREA);
    field("Field in tight storage, rough", &maps.rough, 2 * AREA);
    repair(maps);

    let map = &maps.rooms;
    let (probe, goal) = pairs(map, 1)[0];
    let mut words = vec![0; landmarks_words(SIDE, SIDE, 4)];
    count("Landmarks", |digest| {
        digest.add(Landmarks::new(&maps.rough, Diagonal::Strict, 4, &mut words).is_ok());
    });
    let mut slots = vec![0u16; clearance_len(SIDE, SIDE)];
    count("Flood", |digest| {
        digest.add(Flood::new(map, goal, &mut slots[..]).unwrap().steps(probe).ok());
    });
    count("Components", |digest| {
        digest.add(Components::new(map, Diagonal::Strict, &mut slots[..]).is_ok());
    });
    count("Clearance", |digest| digest.add(Clearance::new(map, &mut slots).unwrap().at(probe)));
    let mut sides = vec![0; AREA];
    count("Squares", |digest| digest.add(Squares::new(map, &mut sides).is_ok()));

    let layout = Layout::new(SIDE, SIDE).radius(Radius::cells(2));
    edits("Costmap edits", layout, maps);
    edits("Costmap edits, graded", layout.graded(Radius::cells(5), 8), maps);
}
