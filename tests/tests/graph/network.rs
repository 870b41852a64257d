//! The editable graph and its side table.

use std::collections::BTreeMap;
use std::rc::Rc;
use waypost::graph::store::{Fixed, Store};
use waypost::graph::{
    Dijkstra, Edge, EditError, Error, Graph, Network, NetworkIn, Planner, Query, SideTable,
    SideTableIn,
};
use waypost_std::graph::Growing;

/// Plays random edits against plain maps, using handles of removed things as often as live ones.
fn play<S: Store>(seed: u64) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(seed);
    let directed = random.bool();
    let mut network: NetworkIn<u32, u32, u32, S> =
        if directed { NetworkIn::directed() } else { NetworkIn::undirected() };
    let mut table = SideTableIn::<u32, S>::new();
    let (mut nodes, mut edges, mut values) = (BTreeMap::new(), BTreeMap::new(), BTreeMap::new());
    let (mut all_nodes, mut all_edges) = (vec![network.add_node(0).unwrap()], Vec::new());
    nodes.insert(all_nodes[0], 0);
    for turn in 1..150 {
        let recent = &all_nodes[all_nodes.len().saturating_sub(8)..];
        let [a, b] = [(); 2].map(|()| *random.choice(recent).unwrap());
        match (random.u8(..12), random.choice(&all_edges).copied()) {
            (0..2, _) => {
                all_nodes.push(network.add_node(turn).unwrap());
                assert_eq!(nodes.insert(all_nodes[all_nodes.len() - 1], turn), None);
            }
            (2, _) => {
                assert_eq!(network.remove_node(a), nodes.remove(&a));
                edges.retain(|_, edge: &mut Edge<_, u32>| edge.from != a && edge.to != a);
                values.remove(&a);
            }
            (3, Some(id)) => assert_eq!(network.remove_edge(id), edges.remove(&id).map(|e| e.cost)),
            (4, _) if nodes.contains_key(&a) => {
                assert_eq!(table.insert(&network, a, turn), Ok(values.insert(a, turn)));
            }
            (4, _) => assert_eq!(table.insert(&network, a, turn), Err(EditError::Removed)),
            (5, _) => assert_eq!(table.remove(&network, a), values.remove(&a)),
            (6, _) => _ = table.purge(&network),
            _ if nodes.contains_key(&a) && nodes.contains_key(&b) => {
                let id = network.add_edge(a, b, turn, turn).unwrap();
                all_edges.push(id);
                edges.insert(id, Edge::new(id, a, b, turn));
            }
            _ => assert_eq!(network.add_edge(a, b, 0, 0), Err(EditError::Removed)),
        }
        assert_eq!((network.node_count(), network.edge_count()), (nodes.len(), edges.len()));
        assert!(network.node_ids().eq(nodes.keys().copied()));
        assert!(network.edge_ids().eq(edges.keys().copied()));
        assert!(all_edges.iter().all(|id| network.edge(*id) == edges.get(id).copied()));
        for &node in &all_nodes {
            assert_eq!(network.node(node), nodes.get(&node));
            assert_eq!(table.get(&network, node), values.get(&node));
            let leaving =
                edges.values().filter_map(|edge| match (edge.from == node, edge.to == node) {
                    (true, _) => Some((edge.id, edge.to)),
                    (_, true) if !directed => Some((edge.id, edge.from)),
                    _ => None,
                });
            let mut listed: Vec<_> = network.edges(node).map(|edge| (edge.id, edge.to)).collect();
            listed.sort();
            assert_eq!(listed, leaving.collect::<Vec<_>>(), "seed {seed}, turn {turn}");
        }
    }
    all_nodes.iter().flat_map(|&node| network.edges(node)).map(|edge| format!("{edge:?}")).collect()
}

#[test]
fn random_edits_match_a_model_in_both_stores() {
    for seed in 0..100 {
        assert_eq!(play::<Fixed<150>>(seed), play::<Growing>(seed));
    }
}

#[test]
fn a_stale_handle_never_reaches_the_new_tenant() {
    let mut network = Network::<&str, &str, u8, 2, 1>::directed();
    let [old, other] = ["old", "other"].map(|name| network.add_node(name).unwrap());
    let old_edge = network.add_edge(old, other, 1, "old").unwrap();
    network.remove_node(old);
    let new = network.add_node("new").unwrap();
    let new_edge = network.add_edge(new, other, 2, "new").unwrap();
    assert_eq!((new.index(), new_edge.index()), (old.index(), old_edge.index()));

    assert_eq!(network.node_mut(old), None);
    assert_eq!(network.edge_data_mut(old_edge), None);
    assert_eq!(network.set_cost(old_edge, 9), Err(EditError::Removed));
    assert_eq!((network.remove_node(old), network.remove_edge(old_edge)), (None, None));
    let mut planner = Planner::<_, _, 2>::new();
    let mut cost =
        |from, to| planner.find(&network, Dijkstra, Query::new(from, to)).map(|it| it.cost());
    assert_eq!(cost(old, other), Err(Error::StartOffMap));
    assert_eq!(cost(other, old), Err(Error::GoalOffMap));
    assert_eq!(cost(new, other), Ok(2));
    assert_eq!(network.edge_data(new_edge), Some(&"new"));
}

#[test]
fn a_refused_edit_changes_nothing() {
    type Site = Network<u8, u8, u8, 3, 2>;
    let picture = |site: &Site| {
        let nodes = site.node_ids().map(|id| (id, site.node(id), Vec::from_iter(site.edges(id))));
        let edges = site.edge_ids().map(|id| (site.edge(id), site.edge_data(id)));
        let counts = (site.node_count(), site.edge_count(), site.revision());
        format!("{:?} {:?} {counts:?}", Vec::from_iter(nodes), Vec::from_iter(edges))
    };
    for mut site in [Site::directed(), Site::undirected()] {
        let [a, b, gone] = [1, 2, 3].map(|data| site.add_node(data).unwrap());
        let gone_edge = site.add_edge(a, gone, 1, 1).unwrap();
        site.remove_node(gone);

        // First the removed ones' slots are vacant. Then they have new tenants, and all is full.
        for is_full in [false, true] {
            if is_full {
                let c = site.add_node(4).unwrap();
                site.add_edge(a, c, 2, 2).unwrap();
                site.add_edge(c, b, 3, 3).unwrap();
            }
            let before = picture(&site);
            assert_eq!(site.add_edge(a, gone, 9, 9), Err(EditError::Removed));
            assert_eq!(site.add_edge(gone, a, 9, 9), Err(EditError::Removed));
            assert_eq!(site.set_cost(gone_edge, 9), Err(EditError::Removed));
            assert_eq!(site.remove_node(gone), None);
            assert_eq!(site.remove_edge(gone_edge), None);
            assert_eq!(site.node_mut(gone), None);
            assert_eq!(site.edge_data_mut(gone_edge), None);
            if is_full {
                assert_eq!(site.add_node(9), Err(EditError::Full));
                assert_eq!(site.add_edge(a, b, 9, 9), Err(EditError::Full));
            }
            assert_eq!(picture(&site), before);
        }
    }
}

#[test]
fn a_side_table_frees_dead_entries_lazily_or_on_a_purge() {
    let mut network = Network::<(), (), u8, 3, 0>::directed();
    let [a, b, c] = [(); 3].map(|()| network.add_node(()).unwrap());
    let (mut table, value) = (SideTable::<Rc<()>, 2>::new(), Rc::new(()));
    let held = || Rc::strong_count(&value) - 1;
    table.insert(&network, a, value.clone()).unwrap();
    table.insert(&network, b, value.clone()).unwrap();

    network.remove_node(a);
    assert_eq!((table.get_mut(&network, a), held()), (None, 2));
    assert_eq!(table.insert(&network, c, Rc::new(())), Ok(None));
    assert_eq!(held(), 1);

    network.remove_node(b);
    assert_eq!((table.purge(&network), held()), (1, 0));
    assert!(table.iter(&network).map(|(node, _)| node).eq([c]));
}
