//! Boards, crowds and graphs.

use crate::{Maps, SIDE, cells, count, pairs};
use std::hint::black_box;
use waypost::board::{self, Board, Hex, Link, Spot};
use waypost::crowd::{Config, Crowd, Guide};
use waypost::graph::{self, Algorithm, NodeId};
use waypost::{Cell, Cost, Diagonal, Map};
use waypost_std::graph::{Growing, Network};

fn on_board(name: &str, board: &Board<impl Map>, pairs: &[(Cell, Cell)]) {
    let mut words = vec![0; 200_000];
    count(&format!("board planner, {name}"), |digest| {
        let mut planner = board::PlannerIn::with_storage(&mut words);
        for &(start, goal) in pairs {
            let path = planner.find(black_box(board), board::Query::new(start, goal));
            digest.add(path.ok().map(|path| (path.cost(), path.spots().count())));
            digest.add(planner.stats().expanded);
        }
    });
    count(&format!("board field, {name}"), |digest| {
        let (probe, goal) = pairs[0];
        let field = board::Field::new(black_box(board), board::FieldQuery::to(goal), &mut words);
        digest.add(field.unwrap().cost(board, probe).ok());
    });
}

fn crowd(name: &str, map: &impl Map, config: Config<impl Guide>) {
    let mut crowd = Crowd::new(config, vec![0; config.words()]).unwrap();
    for (start, goal) in pairs(map, 150) {
        // Two of the random starts may be one cell.
        _ = crowd.join(map, start, goal);
    }
    count(&format!("crowd's tables, {name}"), |_| crowd.tick(map).unwrap());
    count(&format!("crowd's ticks, {name}"), |digest| {
        (0..60).for_each(|_| crowd.tick(map).unwrap());
        crowd.agents().for_each(|agent| digest.add(crowd.cell(agent).ok()));
    });
}

type Roads = Network<Cell, (), u32>;

fn on_graph<A: Algorithm<NodeId, u32>>(name: &str, roads: &Roads, algorithm: impl Fn(Cell) -> A) {
    let nodes: Vec<_> = roads.node_ids().collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut planner = graph::PlannerIn::<NodeId, u32, Growing>::new();
    count(name, |digest| {
        for _ in 0..6 {
            let [start, goal] = [(); 2].map(|()| nodes[rng.usize(..nodes.len())]);
            let algorithm = algorithm(*roads.node(goal).unwrap());
            let path = planner.find(roads, algorithm, graph::Query::new(start, goal));
            digest.add(path.ok().map(|path| (path.cost(), path.nodes().count())));
        }
    });
}

fn graphs(map: &impl Map) {
    let mut roads = Roads::directed();
    let nodes: Vec<_> = cells().map(|cell| roads.add_node(cell).unwrap()).collect();
    for (index, cell) in cells().enumerate().filter(|(_, cell)| cell.x > 0 && cell.y > 0) {
        for other in [nodes[index - 1], nodes[index - usize::from(SIDE)]] {
            let cost = 10 + u32::from(map.weight(cell));
            roads.add_edge(nodes[index], other, cost, ()).unwrap();
            roads.add_edge(other, nodes[index], cost, ()).unwrap();
        }
    }
    let roads = &roads;
    on_graph("graph Dijkstra", roads, |_| graph::Dijkstra);
    on_graph("graph Bfs", roads, |_| graph::Bfs);
    on_graph("graph BellmanFord", roads, |_| graph::BellmanFord);
    on_graph("graph AStar", roads, |goal| {
        graph::AStar::with(move |node| {
            let cell = roads.node(node).unwrap();
            10 * u32::from(cell.x.abs_diff(goal.x) + cell.y.abs_diff(goal.y))
        })
    });
}

pub fn count_all(maps: &Maps) {
    let ends = pairs(&maps.rooms, 12);
    let spot = |cell: Cell| Spot::new(cell.x, cell.y, 0);
    let portal = [Link::both_ways(spot(ends[1].0), spot(ends[2].1), Cost::steps(2))];
    on_board("rooms with a portal", &Board::new(&maps.rooms).links(&portal), &ends);
    let hexagons = Board::new(&maps.rough).hex(Hex::OddRows);
    on_board("hexagons", &hexagons, &pairs(&maps.rough, 12));

    let config = Config::new(SIDE, SIDE, 150);
    crowd("bits", &maps.rooms, config);
    crowd("fields", &maps.rooms, Config::new(SIDE, SIDE, 20).fields(Diagonal::Strict));
    graphs(&maps.rough);
}
