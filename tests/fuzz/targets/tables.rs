//! Scenario files, edge lists and the art of `grid!`.
#![no_main]

use waypost::{Map, grid::Art};
use waypost_fuzz::accepted;
use waypost_std::{Scenario, graph::EdgeList};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for row in accepted(Scenario::parse_all(bytes)).unwrap_or_default() {
        assert!(row.length.is_finite() && row.accepts(row.length), "{row:?}");
    }
    let reader = match bytes.len() % 4 {
        0 => EdgeList::reader().undirected(true),
        1 => EdgeList::reader().weight("km"),
        2 => EdgeList::reader().encoding("shift_jis"),
        _ => EdgeList::reader(),
    };
    if let Some(list) = accepted(reader.parse(bytes)) {
        let network = list.network();
        for node in network.node_ids() {
            assert_eq!(list.node(network.node(node).unwrap()), Some(node));
        }
    }
    let text = String::from_utf8_lossy(bytes);
    if let Some(art) = accepted(Art::new(&text))
        && let Some(grid) = accepted(art.to_grid::<1024>())
    {
        let symbols = text.bytes().filter(|byte| !byte.is_ascii_whitespace()).count();
        assert_eq!(usize::from(grid.width()) * usize::from(grid.height()), symbols);
        assert!(art.find(b'#').is_none_or(|cell| grid.weight(cell) == 0));
        assert!(art.find(b'S').is_none_or(|cell| grid.weight(cell) == 1));
    }
});
