//! Which columns of an edge list hold what, and on which line its edges begin.

use super::way::WayColumn;
use crate::error::{Error, Result};
use crate::input::{Row, looks_numeric, quoted};

const FROM: &[&str] = &["from", "source", "src", "start", "origin", "tail", "u", "node1", "nodea"];
const TO: &[&str] =
    &["to", "target", "dst", "dest", "destination", "end", "head", "v", "node2", "nodeb"];
const WEIGHT: &[&str] =
    &["weight", "cost", "distance", "dist", "length", "time", "duration", "value", "km", "w"];
const REVERSE: &[&str] = &[
    "reversecost",
    "rcost",
    "revcost",
    "costreverse",
    "reverseweight",
    "backwardcost",
    "backcost",
];
/// Columns that may hold numbers but are never weights.
const LABELS: &[&str] = &["", "id", "edge", "key", "index", "name", "label", "type", "kind"];

#[derive(Debug)]
pub(super) struct Columns {
    pub from: usize,
    pub to: usize,
    /// Without one, every edge weighs 1.
    pub weight: Option<usize>,
    /// The cost from `to` to `from`, as pgRouting has it, and the column of the cost that it is beside.
    pub reverse: Option<(usize, Option<usize>)>,
    pub way: Option<(usize, WayColumn)>,
    /// The most fields that a row may have.
    pub width: usize,
    /// Rows that begin above this line are titles or the header.
    pub first_line: usize,
    /// The line of a header whose names were understood.
    pub header_line: Option<usize>,
}

impl Columns {
    /// Judges by the first rows of a file. `wanted` names the weight column, and `way` that of the direction.
    pub fn find(top: &[Row<'_>], wanted: Option<&str>, way: Option<&str>) -> Result<Self> {
        let header = (0..top.len()).find_map(|at| Some((&top[at], named_ends(top, at)?)));
        match (header, wanted) {
            (Some((header, ends)), _) => {
                Self::by_name(header, ends, wanted, way).map_err(|error| error.at_line(header.line))
            }
            (None, Some(wanted)) => {
                let has_it = |row: &&Row<'_>| row.fields.iter().skip(2).any(|it| same(it, wanted));
                let header = top.iter().find(has_it).ok_or_else(|| no_column(wanted))?;
                Self::by_name(header, (0, 1), Some(wanted), way)
            }
            (None, None) => way.map_or_else(|| Self::by_position(top), |name| Err(no_column(name))),
        }
    }

    fn by_name(
        header: &Row<'_>,
        (from, to): (usize, usize),
        wanted: Option<&str>,
        way: Option<&str>,
    ) -> Result<Self> {
        let names = &header.fields;
        for (kind, first) in [(FROM, from), (TO, to)] {
            if let Some(second) = (first + 1..names.len()).find(|&at| is_one_of(&names[at], kind))
                && kind[0] != bare(&names[first])
            {
                let (first, second) = (quoted(&names[first]), quoted(&names[second]));
                let fix = format!("name the one that is meant \"{}\"", kind[0]);
                return Err(Error::ambiguous(format!("{first} and {second} are alike; {fix}")));
            }
        }
        let is_wanted = |at: usize| wanted.is_some_and(|wanted| same(&names[at], wanted));
        let others = (0..names.len()).filter(|&at| at != from && at != to);
        let reverse = others.clone().find(|&at| is_one_of(&names[at], REVERSE) && !is_wanted(at));
        let named_ways = others
            .clone()
            .filter(|&at| !is_wanted(at))
            .filter_map(|at| Some((at, WayColumn::named(&names[at])?)));
        let way = match way {
            Some(name) => {
                let at = others
                    .clone()
                    .find(|&at| same(&names[at], name))
                    .ok_or_else(|| no_column(name))?;
                Some((
                    at,
                    WayColumn::named(name)
                        .filter(|&it| it == WayColumn::TwoWay)
                        .unwrap_or(WayColumn::OneWay),
                ))
            }
            None => named_ways.min_by_key(|&(at, kind)| {
                (kind == WayColumn::Worded, is_one_of(&names[at], LABELS))
            }),
        };
        let cost = others.clone().find(|&at| bare(&names[at]) == "cost");
        let others =
            others.filter(|&at| Some(at) != reverse && way.is_none_or(|(way, _)| way != at));
        let matching = |test: &dyn Fn(&str) -> bool| -> Vec<usize> {
            others.clone().filter(|&at| test(&names[at])).collect()
        };
        let candidates = match wanted {
            Some(wanted) => Some(matching(&|name| same(name, wanted)))
                .filter(|found| !found.is_empty())
                .ok_or_else(|| no_column(wanted))?,
            None => [
                cost.filter(|_| reverse.is_some()).into_iter().collect(),
                matching(&|name| bare(name) == WEIGHT[0]),
                matching(&names_a_weight),
                matching(&|name| !is_one_of(name, LABELS)),
            ]
            .into_iter()
            .find(|found| !found.is_empty())
            .unwrap_or_default(),
        };
        if candidates.len() > 1 {
            let names: Vec<_> = candidates.iter().take(8).map(|&at| quoted(&names[at])).collect();
            let names = names.join(" or ");
            return Err(Error::ambiguous(format!(
                "the weight may be {names}; choose with --weight"
            )));
        }
        let weight = candidates.first().copied();
        let width = names.len();
        let first_line = header.line + 1;
        let header_line = Some(header.line);
        let reverse = reverse.map(|reverse| (reverse, cost.or(weight)));
        Ok(Self { from, to, weight, reverse, way, width, first_line, header_line })
    }

    fn by_position(top: &[Row<'_>]) -> Result<Self> {
        let rows: Vec<_> = top.iter().filter(|row| !is_comment(row)).collect();
        // A weight such as "5 km" must be an error, not a reason to take its row for a title.
        let has_weight = |row: &&Row<'_>| {
            row.fields
                .get(2)
                .is_some_and(|it| looks_numeric(it) || it.starts_with(char::is_numeric))
        };
        let last_width = rows.last().map_or(0, |row| row.fields.len());
        let weight = (last_width > 2 || rows.iter().any(has_weight)).then_some(2);
        let is_edge = |row| if weight.is_some() { has_weight(row) } else { row.fields.len() == 2 };
        let mut first = rows.iter().position(is_edge).unwrap_or(0);
        // "Roads of 2024 and 2025" is a title if it has other things than numbers to spare.
        let is_wordy = |row: &Row<'_>| row.fields.iter().skip(3).any(|it| !looks_numeric(it));
        if last_width <= 3 && rows.get(first).is_some_and(|row| is_wordy(row)) {
            first = rows.iter().position(|row| is_edge(row) && !is_wordy(row)).unwrap_or(first);
        }
        if let Some(header) = first.checked_sub(1).map(|above| rows[above])
            && let [left, middle, right] = &header.fields[..]
            && (names_a_weight(left) || names_a_weight(middle))
            && !names_a_weight(right)
            && looks_numeric(&rows[first].fields[0])
        {
            let cause = "the order of the columns is unclear; name them from, to and weight";
            return Err(Error::ambiguous(cause).at_line(header.line));
        }
        if let Some(row) = rows.get(first)
            && let [end, other] = &row.fields[..]
            && is_one_of(other, &WEIGHT[..2])
            && (is_one_of(end, FROM) || is_one_of(end, TO))
        {
            let cause = "a column is missing; expected from,to,weight";
            return Err(Error::invalid(cause).at_line(row.line));
        }
        let first_line = rows.get(first).map_or(0, |row| row.line);
        let width = 2 + usize::from(weight.is_some());
        Ok(Self {
            from: 0,
            to: 1,
            weight,
            reverse: None,
            way: None,
            width,
            first_line,
            header_line: None,
        })
    }
}

/// The columns of the two ends, if `top[at]` is a header that names both.
fn named_ends(top: &[Row<'_>], at: usize) -> Option<(usize, usize)> {
    let fields = &top[at].fields;
    let below = &top[at + 1..];
    let column = |kind: &[&str]| {
        let exact = fields.iter().position(|name| bare(name) == kind[0]);
        exact.or_else(|| fields.iter().position(|name| is_one_of(name, kind)))
    };
    let (from, to) = (column(FROM)?, column(TO)?);
    // "Roads from A to B" has both words, but no row below is as wide.
    let fits = below.is_empty() || below.iter().any(|row| row.fields.len() > from.max(to));
    // Between unweighted edges, "start,end" is an edge if those nodes have others.
    let reuses_a_name = |row: &Row<'_>| {
        row.fields != *fields && row.fields.iter().any(|name| fields.contains(name))
    };
    let is_edge =
        fields.len() == 2 && bare(&fields[from]) != FROM[0] && top.iter().any(reuses_a_name);
    let is_prose = fields[0] == "#"
        && below.iter().all(|row| is_comment(row) || row.fields.len() != fields.len());
    (fits && !is_edge && !is_prose && !fields.iter().any(|name| looks_numeric(name)))
        .then_some((from, to))
}

/// Whether a row starts with `#`, `%` or `//` standing apart, as in `# A remark`.
pub(super) fn is_comment(row: &Row<'_>) -> bool {
    let first = &*row.fields[0];
    let rest = first.trim_start_matches(['#', '%']);
    let rest = rest.strip_prefix("//").unwrap_or(rest);
    let stands_apart = rest.is_empty() || rest.starts_with(' ') || row.fields.len() == 1;
    let is_code_fence = first.starts_with("```");
    rest.len() < first.len() && stands_apart || is_code_fence
}

/// A column's name in lower case, without punctuation, unit or a suffix such as `_id`.
fn bare(name: &str) -> String {
    let name = name.split(['(', '[']).next().unwrap_or(name).to_lowercase();
    let name: String = name.chars().filter(|symbol| symbol.is_alphanumeric()).collect();
    let stem = ["id", "name", "node", "vertex"]
        .iter()
        .fold(&*name, |name, suffix| name.strip_suffix(suffix).unwrap_or(name));
    stem.to_owned()
}

fn is_one_of(name: &str, kind: &[&str]) -> bool {
    kind.contains(&&*bare(name))
}

pub(super) fn names_a_weight(name: &str) -> bool {
    let mut words = name.split(|symbol: char| !symbol.is_alphabetic());
    words.any(|word| WEIGHT.iter().any(|weight| word.eq_ignore_ascii_case(weight)))
}

pub(super) fn same(name: &str, other: &str) -> bool {
    name.to_lowercase() == other.trim().to_lowercase()
}

fn no_column(wanted: &str) -> Error {
    Error::invalid(format!("no column is named {}", quoted(wanted)))
}
