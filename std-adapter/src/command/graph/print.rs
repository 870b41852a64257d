//! An answer as text, JSON or a route file.

use super::search::Answer;
use crate::command::report::{Console, Status, tell, write_json};
use crate::error::{Error, Printable, Result};
use crate::output::{csv_field, write_file};
use std::io::Write;
use std::path::Path;
use waypost::graph::NodeId;

/// An answer with each node as the `T` that the user knows it by.
#[derive(serde::Serialize)]
pub(super) struct Report<T> {
    status: Status,
    cost: Option<f64>,
    /// On lines with a reference system, the true length of the path.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub length_m: Option<f64>,
    path: Vec<T>,
    expanded: u32,
    peak_bytes: usize,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    cycle: Vec<T>,
}

impl<T: serde::Serialize + ToString> Report<T> {
    pub fn new(answer: &Answer, label: impl Fn(NodeId) -> T) -> Self {
        let labels = |nodes: &[NodeId]| nodes.iter().map(|&node| label(node)).collect();
        let &Answer { status, cost, expanded, peak_bytes, .. } = answer;
        let (path, cycle) = (labels(&answer.path), labels(&answer.cycle));
        Self { status, cost, length_m: None, path, expanded, peak_bytes, cycle }
    }

    pub fn print(&self, as_json: bool, console: &mut Console) -> Result<()> {
        // One write, because each is tried afresh on a pipe whose reader has gone.
        let mut text = Vec::new();
        if as_json { write_json(&mut text, self) } else { self.describe(&mut text) }?;
        Ok(console.write_all(&text)?)
    }

    fn describe(&self, out: &mut impl Write) -> Result<()> {
        let status = self.status.name();
        match self.cost {
            Some(cost) => write!(out, "{status}: cost {cost}, edges {}, ", self.path.len() - 1)?,
            None => write!(out, "{status}: ")?,
        }
        let length = self.length_m.map(|metres| format!(", length {metres:.1} m"));
        writeln!(out, "expanded {}{}", self.expanded, length.unwrap_or_default())?;
        let nodes = self.path.iter().chain(&self.cycle).chain(self.cycle.first());
        let names: Vec<_> = nodes.map(T::to_string).collect();
        if !names.is_empty() {
            writeln!(out, "{}", Printable(&names.join(" -> ")))?;
        }
        Ok(())
    }
}

/// Where `--out` writes, checked before any work is done.
pub(super) struct RouteFile<'a> {
    path: &'a Path,
    is_json: bool,
}

impl<'a> RouteFile<'a> {
    pub fn new(path: &'a Path, input: &Path) -> Result<Self> {
        let has = |wanted| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(wanted));
        if !has("json") && !has("csv") {
            return Err(Error::invalid("--out must end in .csv or .json").in_file(path));
        }
        if path.canonicalize().is_ok_and(|out| input.canonicalize().is_ok_and(|it| it == out)) {
            return Err(Error::invalid("--out would replace the input").in_file(path));
        }
        Ok(Self { path, is_json: has("json") })
    }

    pub fn write(&self, report: &Report<impl serde::Serialize + ToString>) -> Result<()> {
        if report.path.is_empty() {
            tell("note", "there is no route, so --out is not written");
            return Ok(());
        }
        write_file(self.path, |out| {
            if self.is_json {
                return write_json(out, report);
            }
            writeln!(out, "node")?;
            let mut fields = report.path.iter().map(|node| csv_field(&node.to_string()));
            Ok(fields.try_for_each(|field| writeln!(out, "{field}"))?)
        })
    }
}
