//! From an edge list and node names to a problem.

use super::{Args, Problem};
use crate::command::report::tell;
use crate::error::{Error, Printable, Result};
use crate::graph::{EdgeList, Network};
use crate::input::quoted;
use waypost::graph::NodeId;

pub(super) fn read(args: &Args) -> Result<Problem<String>> {
    let mut reader = EdgeList::reader().undirected(args.undirected);
    if let Some(column) = &args.weight {
        reader = reader.weight(column);
    }
    if let Some(column) = &args.one_way {
        reader = reader.one_way(column);
    }
    if let Some(label) = &args.encoding {
        reader = reader.encoding(label);
    }
    let list = reader.load(&args.file)?;
    for note in list.notes() {
        tell("note", Printable(&format!("{}: {note}", args.file.display())));
    }
    let node = |flag, name| find(&list, name).map_err(|it| it.about(flag).in_file(&args.file));
    let start = node("--from", &args.from)?;
    let goals = args.to.iter().map(|name| node("--to", name)).collect::<Result<_>>()?;
    let mut network = list.into_network();
    let scale = make_whole(&mut network);
    Ok(Problem { network, scale, start, goals, least_cost: None })
}

fn find(list: &EdgeList, name: &str) -> Result<NodeId> {
    list.node(name.trim()).ok_or_else(|| {
        let network = list.network();
        let wanted = name.trim().to_lowercase();
        let names = || network.node_ids().filter_map(|node| network.node(node));
        let hint = match names().find(|other| other.to_lowercase() == wanted) {
            Some(other) => format!("did you mean {}?", quoted(other)),
            None => {
                let first: Vec<_> = names().take(4).map(|name| quoted(name)).collect();
                format!("the first are {}", first.join(", "))
            }
        };
        Error::invalid(format!("no node is named {}; {hint}", quoted(name)))
    })
}

/// Multiplies the weights by the least power of ten that makes them all whole, and returns it.
///
/// Sums are then exact: 0.1 + 0.2 is 0.3, and a loop of 0.3, -0.1 and -0.2 is not negative.
fn make_whole(network: &mut Network<String, usize, f64>) -> f64 {
    const EXACT_BELOW: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
    let edges: Vec<_> = network.edge_ids().filter_map(|id| network.edge(id)).collect();
    let suits = |scale: &f64| {
        edges.iter().all(|edge| {
            let whole = (edge.cost * scale).round();
            whole.abs() < EXACT_BELOW && whole / scale == edge.cost
        })
    };
    let Some(scale) = (0..=15).map(|digits| 10u64.pow(digits) as f64).find(suits) else {
        return 1.0;
    };
    for edge in edges {
        // The handle was read a moment ago.
        let _ = network.set_cost(edge.id, (edge.cost * scale).round());
    }
    scale
}
