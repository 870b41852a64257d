use super::{any, any_like, drain, keep, keep_all, show};
use core::fmt;
use core::hash::{Hash, Hasher};
use waypost::graph::store::Key;
use waypost::graph::{
    self, AStar, Algorithm, BellmanFord, Bfs, Dijkstra, Edge, EdgeId, EdgeTable, EditError, Error,
    Graph, GridGraph, Measure, Network, NodeId, Path, Planner, Query, Search, SideTable, TreeError,
    Walker, Way,
};
use waypost::{Cell, Cost, Grid, Observer};

type Site = Network<u8, u8, i32, 16, 32>;

fn search<N: Copy + Eq + Hash, G: Graph<N>, A: Algorithm<N, G::Cost>>(graph: &G, algorithm: A) {
    keep(any::<&mut Planner<N, G::Cost, 32>>().find(graph, algorithm, any::<Query<N>>()));
}

fn all_searches<N: Copy + Eq + Hash, G: Graph<N>>(graph: &G) {
    search(graph, Bfs);
    search(graph, Dijkstra);
    search(graph, BellmanFord);
    search(graph, AStar::with(any::<fn(N) -> G::Cost>()).reopen(any()));
}

pub fn whole_numbers() {
    let (table, site) = (any::<&EdgeTable<u16, i32>>, any::<&Site>);
    all_searches(table());
    search(site(), Dijkstra);
    search(&site().with_ways(any::<fn(&u8) -> Way>()), Bfs);
    search(&site().filter_edges(any::<fn(&Edge<NodeId, i32>) -> bool>()), Bfs);
    search(&table().with_node_costs(any::<fn(u16) -> i32>()), Bfs);
    search(&Clone::clone(&GridGraph::new(any::<&Grid>(), any())), Dijkstra);
    search(any::<&fn((u8, u32, u64, usize, [u8; 3])) -> [(_, u8); 2]>(), Bfs);
    search(any::<&fn(Digest) -> [(Digest, u8); 2]>(), Bfs);
    keep_all!(EdgeTable::<u8, u8>::directed(any()), EdgeTable::<u8, u8>::undirected(any()));
    keep_all!(EdgeTable::<u16, u8>::sorted(any()), EdgeId::new(any()), EdgeId::nth(any()));
    keep_all!(any::<Key>().position(), any::<Key>().hash(), any::<Cost>().rounding_error());
    keep_all!(graph::tree_height(any::<&[i32]>(), any()));
    results();
    walks();
    networks();
}

fn results() {
    let (table, planner) = (any::<&EdgeTable<u16, i32>>, any::<&mut Planner<u16, i32, 32>>);
    let until = || Query::until(any(), any::<fn(u16) -> bool>());
    keep_all!(
        Planner::<Cell, Cost, 4>::default(),
        Query::<u16>::new(any(), any()),
        Query::<u16>::all(any())
    );
    keep_all!(planner().begin(table(), Bfs, until()), planner().cancel(), planner().is_pending());
    keep_all!(planner().step(table(), any::<&Search<u16, BellmanFord>>(), any()));
    keep_all!(planner().find_observed(table(), Dijkstra, until(), &mut Watcher));
    keep_all!(
        planner().path(),
        planner().path_to(table(), any()),
        planner().cost_to(table(), any())
    );
    keep_all!(planner().costs().map(drain), drain(planner().negative_cycle()), planner().stats());

    let path = any::<Path<u16, i32>>;
    keep_all!(path().cost(), path().start(), path().end(), path().copy_into(any()));
    keep_all!(drain(path().nodes()), drain(path().nodes().rev()), path().edges(table()).map(drain));
    keep_all!(path().map_edges_into(table(), any(), any::<fn(Edge<u16, i32>) -> Option<u8>>()));
}

/// A node that reads the hasher too.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Digest;

impl Hash for Digest {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(state.finish());
    }
}

struct Watcher;

impl Observer<u16> for Watcher {}

fn walks() {
    let (table, walker) = (any::<&EdgeTable<u16, i32>>, any::<&mut Walker<u16, i32, 32>>);
    keep_all!(Walker::<u8, u8, 2>::default(), walker().is_reachable(table(), any(), any()));
    let walk =
        walker().breadth_first(table(), any()).cost_limit(any()).offset(any()).repeats(any());
    let steered = || any_like(&&mut any_like(&walk)).restart(any());
    keep_all!(steered(), any_like(&walk).prune(), any_like(&walk).continue_from(any()));
    drain(any_like(&walk));
    drain(walker().depth_first(table(), any()).edges().both_ways(any()));
    if let Ok(components) = walker().components(table(), any::<core::ops::Range<u16>>()) {
        let components = any_like(&components).clone();
        keep_all!(components.count(), components.label(any()), drain(components.iter()));
    }
}

fn networks() {
    let site = any::<&mut Site>;
    keep_all!(Site::directed(), Site::undirected(), site().is_directed(), any::<NodeId>().index());
    keep_all!(site().node_count(), site().edge_count(), site().add_node(any()));
    keep_all!(site().add_edge(any(), any(), any(), any()), site().set_cost(any(), any()));
    keep_all!(site().remove_node(any()), site().remove_edge(any()), site().edge(any()));
    keep_all!(site().node(any()), site().node_mut(any()), drain(site().node_ids()));
    keep_all!(site().edge_data(any()), site().edge_data_mut(any()), drain(site().edge_ids()));

    let side = any::<&mut SideTable<u8, 8>>;
    keep_all!(SideTable::<u8, 2>::default(), side().insert(site(), any(), any()));
    keep_all!(side().get(site(), any()), side().get_mut(site(), any()), side().purge(site()));
    keep_all!(side().remove(site(), any()), drain(side().iter(site())));
}

/// A node or cost whose own text cannot panic.
struct Name;

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(any())
    }
}

pub fn floats_and_text() {
    all_searches(any::<&EdgeTable<u16, f32>>());
    show(any::<Error<Name, Name>>());
    show(any::<EditError>());
    show(any::<TreeError>());
}
