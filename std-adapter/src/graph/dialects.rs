//! Edge lists that are no tables: DIMACS, Matrix Market and NetworkX.

use super::columns::names_a_weight;
use super::way::Way;
use crate::error::{Error, Result};
use crate::input::{Table, Text, quoted};

pub(super) struct Edge<'a> {
    pub ends: [&'a str; 2],
    pub weight: f64,
    pub way: Way,
    pub line: usize,
}

type Add<'a> = &'a mut dyn FnMut(Edge<'_>) -> Result<()>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Dimacs,
    MatrixMarket,
    NetworkX,
}

pub(crate) fn is_dialect(text: &Text<'_>) -> bool {
    Dialect::of(text).is_some()
}

fn words(line: &str) -> Vec<&str> {
    line.split(|symbol: char| symbol.is_whitespace() || ",;".contains(symbol))
        .filter(|it| !it.is_empty())
        .collect()
}

fn weight(word: &str) -> Result<f64> {
    let value = Table::new("").number(word)?;
    if value.is_finite() {
        Ok(value)
    } else {
        Err(Error::invalid(format!("{} is not a finite number", quoted(word))))
    }
}

fn is_banner(line: &str) -> bool {
    line.to_lowercase().contains("%%matrixmarket")
}

/// DIMACS's line `p KIND NODES EDGES`, as its kind and its edges.
fn problem(line: &str) -> Option<(String, usize)> {
    let ["p" | "P", kind, nodes, edges] = words(line)[..] else { return None };
    nodes.parse::<usize>().ok().and(edges.parse().ok()).map(|edges| (kind.to_lowercase(), edges))
}

impl Dialect {
    pub fn of(text: &Text<'_>) -> Option<Self> {
        let top = || text.filled_lines().map(|(_, line)| line).take(200);
        let is_remark = |line: &&str| line.trim_start().starts_with('#');
        if top().take(5).any(is_banner) {
            Some(Self::MatrixMarket)
        } else if top().any(|line| problem(line).is_some())
            && top().any(|line| {
                matches!(words(line)[..], ["a" | "A", _, _, _, ..] | ["e" | "E", _, _, ..])
            })
        {
            Some(Self::Dimacs)
        } else {
            let has_data =
                |line: &str| line.ends_with('}') && (line.contains("{'") || line.ends_with("{}"));
            top().filter(|line| !is_remark(line)).take(3).any(has_data).then_some(Self::NetworkX)
        }
    }

    /// Gives the notes. `wanted` names the weight, in the one dialect that has names.
    pub fn read(self, text: &Text<'_>, wanted: Option<&str>, add: Add) -> Result<Vec<String>> {
        match self {
            Self::Dimacs => dimacs(text, add),
            Self::MatrixMarket => matrix_market(text, add),
            Self::NetworkX => networkx(text, wanted, add),
        }
    }
}

/// Calls `read` for each line, and names that line in its error.
fn each_line<'a>(
    lines: impl Iterator<Item = (usize, &'a str)>,
    mut read: impl FnMut(usize, &'a str) -> Result<()>,
) -> Result<usize> {
    let mut last = 1;
    for (number, line) in lines {
        read(number, line).map_err(|error| error.at_line(number))?;
        last = number;
    }
    Ok(last)
}

fn check_count(stated: usize, found: usize, last_line: usize) -> Result<Vec<String>> {
    let cause = format!("the header says {stated} edges, but there are {found}");
    // Some files count each undirected edge twice.
    if found < stated && 2 * found != stated {
        return Err(Error::invalid(format!("{cause}; is the file cut short?")).at_line(last_line));
    }
    Ok((found != stated).then_some(cause).into_iter().collect())
}

fn dimacs(text: &Text<'_>, add: Add) -> Result<Vec<String>> {
    let mut stated = 0;
    let mut found = 0;
    let last = each_line(
        text.filled_lines().skip_while(|(_, line)| problem(line).is_none()),
        |line, content| {
            let (ends, weight, way) = match (words(content).as_slice(), problem(content)) {
                (_, Some((kind, edges))) if ["sp", "edge", "edges", "col"].contains(&&*kind) => {
                    stated += edges.min(super::MAX_EDGES + 1);
                    return Ok(());
                }
                (_, Some((kind, _))) => {
                    return Err(Error::invalid(format!(
                        "a DIMACS problem of the kind {} has no lengths; sp and edge do",
                        quoted(&kind)
                    )));
                }
                (["c" | "C", ..] | [], _) => return Ok(()),
                (&["a" | "A", from, to, length], _) => ([from, to], weight(length)?, Way::Forward),
                (&["e" | "E", from, to, length], _) => ([from, to], weight(length)?, Way::Both),
                (&["e" | "E", from, to], _) => ([from, to], 1.0, Way::Both),
                _ => {
                    return Err(Error::invalid(
                        "expected a DIMACS line: a FROM TO LENGTH, e FROM TO, or c",
                    ));
                }
            };
            found += 1;
            add(Edge { ends, weight, way, line })
        },
    )?;
    check_count(stated, found, last)
}

fn matrix_market(text: &Text<'_>, add: Add) -> Result<Vec<String>> {
    let mut lines = text.filled_lines().skip_while(|(_, line)| !is_banner(line));
    let (number, banner) =
        lines.next().map_or((1, String::new()), |(number, line)| (number, line.to_lowercase()));
    let (field, way) = match words(&banner)[1..] {
        [
            "matrix",
            "coordinate",
            field @ ("real" | "double" | "integer" | "pattern"),
            symmetry @ ("general" | "symmetric"),
        ] => (field, if symmetry == "general" { Way::Forward } else { Way::Both }),
        _ => {
            let cause = "is not read; it must be coordinate, real, integer or pattern, and general or symmetric";
            return Err(Error::invalid(format!(
                "{} {cause}",
                quoted(banner.trim_start_matches("%%matrixmarket").trim())
            ))
            .at_line(number));
        }
    };
    let mut stated = None;
    let mut found = 0;
    let last = each_line(
        lines.filter(|(_, line)| !line.trim_start().starts_with('%')),
        |line, content| {
            let (ends, weight) = match (&words(content)[..], stated, field) {
                (&[_, _, entries], None, _) => {
                    stated = Some(Table::new("").count(entries)?);
                    return Ok(());
                }
                (&[from, to], Some(_), "pattern") => ([from, to], 1.0),
                (&[from, to, value], Some(_), _) => ([from, to], weight(value)?),
                _ => {
                    return Err(Error::invalid(
                        "expected ROWS COLUMNS ENTRIES once, and then ROW COLUMN VALUE",
                    ));
                }
            };
            found += 1;
            add(Edge { ends, weight, way, line })
        },
    )?;
    check_count(stated.unwrap_or(0), found, last)
}

/// The keys of a Python dictionary, each with the text after it.
fn members(dictionary: &str) -> impl Iterator<Item = (&str, &str)> {
    dictionary
        .match_indices("':")
        .filter_map(|(at, _)| Some((dictionary[..at].rsplit_once('\'')?.1, &dictionary[at + 2..])))
}

/// Lines of `FROM TO {'weight': 3}`.
fn networkx(text: &Text<'_>, wanted: Option<&str>, add: Add) -> Result<Vec<String>> {
    let lines = text.filled_lines().filter(|(_, line)| !line.trim_start().starts_with('#'));
    let all = lines.clone().flat_map(|(_, line)| members(line).map(|(key, _)| key));
    let keys: std::collections::BTreeSet<_> = all.collect();
    let likely: Vec<_> = keys.iter().copied().filter(|key| names_a_weight(key)).collect();
    let key = match (wanted, &likely[..]) {
        (Some(key), _) if !keys.contains(key) => {
            return Err(Error::invalid(format!("no edge has {}", quoted(key))));
        }
        (Some(key), _) | (None, &[key]) => key,
        (None, [first, second, ..]) if !keys.contains("weight") => {
            return Err(Error::ambiguous(format!(
                "the weight may be {} or {}; choose with --weight",
                quoted(first),
                quoted(second)
            )));
        }
        _ => "weight",
    };
    let mut unweighted = 0;
    each_line(lines, |line, content| {
        let (names, data) = content.split_once('{').unwrap_or((content, ""));
        let marks = [',', ';', '\t'];
        let ends: Vec<_> = if names.contains(marks) {
            names
                .split(marks)
                .map(|it| it.trim_matches([' ', '"']))
                .filter(|it| !it.is_empty())
                .collect()
        } else {
            words(names)
        };
        let (&[from, to], true) = (&ends[..], data.ends_with('}')) else {
            return Err(Error::invalid("expected FROM TO {'weight': 3}"));
        };
        let value = members(data).find(|(own, _)| *own == key).map(|(_, rest)| {
            // NumPy 2 writes `np.float64(1.5)`.
            let value = rest.split([',', '}', ')']).next().unwrap_or(rest);
            weight(value.rsplit('(').next().unwrap_or(value).trim_matches([' ', '\'']))
        });
        unweighted += usize::from(value.is_none());
        add(Edge { ends: [from, to], weight: value.unwrap_or(Ok(1.0))?, way: Way::Forward, line })
    })?;
    let mut notes = Vec::from_iter(
        (unweighted > 0)
            .then(|| format!("{unweighted} edges have no {}, so they weigh 1", quoted(key))),
    );
    let ways = keys.iter().find(|key| {
        super::way::WayColumn::named(key).is_some_and(|it| it != super::way::WayColumn::Worded)
    });
    notes.extend(ways.map(|key| format!("{} is not read", quoted(key))));
    Ok(notes)
}
