use super::Network;
use super::columns::{Columns, is_comment, same};
use super::dialects::{Dialect, Edge};
use super::names::{identity, likeness};
use super::way::{Way, WayColumn};
use crate::error::{Error, Result};
use crate::input::{self, Row, Table, Text, quoted};
use std::collections::HashMap;
use std::path::Path;
use waypost::graph::NodeId;

/// The most edges that an edge list may have.
pub const MAX_EDGES: usize = 1 << 25;

/// How many rows are searched for the header.
const TOP_ROWS: usize = 200;

/// A graph read from rows of `from,to,weight`, or from a DIMACS, Matrix Market or NetworkX file.
///
/// ```
/// use waypost::graph::{Dijkstra, Query};
/// use waypost_std::graph::{EdgeList, Planner};
///
/// let roads = EdgeList::reader().parse(b"From;To;Cost\ndock;hall;1,5\nhall;lab;2")?;
/// let query = Query::new(roads.node("dock").unwrap(), roads.node("lab").unwrap());
/// assert_eq!(Planner::new().find(roads.network(), Dijkstra, query).unwrap().cost(), 3.5);
/// # Ok::<(), waypost_std::Error>(())
/// ```
#[derive(Debug)]
pub struct EdgeList {
    network: Network<String, usize, f64>,
    nodes: HashMap<String, NodeId>,
    notes: Vec<String>,
}

/// The options for reading an [`EdgeList`].
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct EdgeListReader {
    undirected: bool,
    weight: Option<String>,
    one_way: Option<String>,
    encoding: Option<String>,
}

impl EdgeListReader {
    /// Whether each row is a two-way edge. By default it is one-way.
    pub fn undirected(mut self, undirected: bool) -> Self {
        self.undirected = undirected;
        self
    }

    /// Names the column of the weights, where several could be meant.
    pub fn weight(mut self, column: impl Into<String>) -> Self {
        self.weight = Some(column.into());
        self
    }

    /// Names the column that says which way each edge runs, where its name does not tell.
    pub fn one_way(mut self, column: impl Into<String>) -> Self {
        self.one_way = Some(column.into());
        self
    }

    /// Names a legacy code page such as `windows-1250`, which is otherwise guessed.
    pub fn encoding(mut self, label: impl Into<String>) -> Self {
        self.encoding = Some(label.into());
        self
    }

    /// Reads a file.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<EdgeList> {
        self.parse(&input::read_file(path.as_ref())?).map_err(|error| error.in_file(path))
    }

    /// Reads the content of a file.
    pub fn parse(&self, bytes: &[u8]) -> Result<EdgeList> {
        input::refuse_foreign(bytes)?;
        let text = match &self.encoding {
            Some(label) => input::decode_as(bytes, label)?,
            None => input::decode(bytes)?,
        };
        let network = if self.undirected { Network::undirected() } else { Network::directed() };
        let mut list = EdgeList { network, nodes: HashMap::new(), notes: Vec::new() };
        if let Some(guess) = text.guessed_encoding {
            list.notes.push(format!("read as {guess}; if names look wrong, use --encoding"));
        }
        match Dialect::of(&text) {
            Some(dialect) => self.read_dialect(dialect, &text, &mut list)?,
            None => self.read_table(&text, &mut list)?,
        }
        list.note_similar_names();
        Ok(list)
    }

    fn read_dialect(&self, dialect: Dialect, text: &Text<'_>, list: &mut EdgeList) -> Result<()> {
        let notes = dialect.read(text, self.weight.as_deref(), &mut |edge| list.link(edge))?;
        list.notes.extend(notes);
        if self.one_way.is_some() || self.weight.is_some() && dialect != Dialect::NetworkX {
            list.notes.push("this format has no columns for --weight or --one-way to name".into());
        }
        if dialect == Dialect::NetworkX && !self.undirected {
            list.notes.push(
                "each edge is read as one-way; for a NetworkX Graph, add --undirected".into(),
            );
        }
        list.check_not_empty()
    }

    fn read_table(&self, text: &str, list: &mut EdgeList) -> Result<()> {
        let table = Table::new(text);
        let top = table.rows().take(TOP_ROWS).collect::<Result<Vec<_>>>()?;
        let columns = Columns::find(&top, self.weight.as_deref(), self.one_way.as_deref())?;
        let header = top.iter().find(|row| Some(row.line) == columns.header_line);
        let usual = stated_way(text)?;
        let mut unread = None;
        for row in table.rows() {
            let row = row?;
            if row.line >= columns.first_line && !is_comment(&row) && !repeats(header, &row) {
                let said =
                    columns.way.map(|(at, kind)| (kind, row.fields.get(at).map_or("", |it| it)));
                let way = said.and_then(|(kind, value)| kind.read(value));
                if let (None, Some((kind, value))) = (way, said)
                    && (kind != WayColumn::Worded || !is_label(header, &columns))
                    && !value.is_empty()
                {
                    unread.get_or_insert_with(|| {
                        format!(
                            "line {}: {} is no known direction, so such edges run as written",
                            row.line,
                            quoted(value)
                        )
                    });
                }
                list.add(&table, &columns, &row, way.unwrap_or(usual))
                    .map_err(|error| error.at_line(row.line))?;
            }
        }
        list.check_not_empty()?;
        list.notes.extend(unread);
        let skipped = top.iter().take_while(|row| row.line < columns.first_line);
        for row in skipped.filter(|row| !is_comment(row) && !repeats(header, row)) {
            list.check_title(&columns, row).map_err(|error| error.at_line(row.line))?;
        }
        if self.undirected
            && (columns.reverse.is_some() || columns.way.is_some() && !is_label(header, &columns))
        {
            list.notes.push("--undirected overrules the directions in the file".into());
        }
        if columns.weight.is_none() {
            list.notes.push("there is no column of weights, so every edge weighs 1".into());
        }
        list.check_marked_names()
    }
}

/// Whether the column of directions is named `type`, which most often holds a kind of road.
fn is_label(header: Option<&Row<'_>>, columns: &Columns) -> bool {
    header
        .zip(columns.way)
        .is_some_and(|(header, (at, _))| header.fields[at].to_lowercase().ends_with("type"))
}

/// What the opening remarks of a KONECT or SNAP file say of its edges.
fn stated_way(text: &str) -> Result<Way> {
    let first = text.trim_start().lines().next().unwrap_or("").to_lowercase();
    if first.starts_with("% bip ") {
        return Err(Error::invalid(
            "in a bipartite KONECT file one number names two nodes; rename those of one side",
        )
        .at_line(1));
    }
    Ok(if first.starts_with("% sym ") || first.starts_with("# undirected graph") {
        Way::Both
    } else {
        Way::Forward
    })
}

/// Joined files have the header again in the middle.
fn repeats(header: Option<&Row<'_>>, row: &Row<'_>) -> bool {
    header.is_some_and(|header| {
        header.fields.len() == row.fields.len()
            && header
                .fields
                .iter()
                .zip(&row.fields)
                .all(|(name, field)| name.len() == field.len() && same(name, field))
    })
}

impl EdgeList {
    /// A reader with the default options.
    pub fn reader() -> EdgeListReader {
        EdgeListReader::default()
    }

    /// The graph. A node's data is its name, and an edge's is its line in the file.
    pub fn network(&self) -> &Network<String, usize, f64> {
        &self.network
    }

    /// The graph, to keep or edit.
    pub fn into_network(self) -> Network<String, usize, f64> {
        self.network
    }

    /// The node with this name. Letter case matters.
    pub fn node(&self, name: &str) -> Option<NodeId> {
        self.nodes.get(&*identity(name)).copied()
    }

    /// What the reader had to assume, for showing to the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    fn add(&mut self, table: &Table<'_>, columns: &Columns, row: &Row<'_>, way: Way) -> Result<()> {
        let count = row.fields.len();
        let width = columns.width;
        if count > width {
            return Err(Error::ambiguous(format!(
                "the row has {count} fields where {width} are expected; quote a field that holds \
                 the separator, or name every column in a header with from, to and weight"
            )));
        }
        let field = |column: usize| row.fields.get(column).map_or("", |field| field);
        let (from, to) = (field(columns.from), field(columns.to));
        if from.is_empty() || to.is_empty() {
            return Err(Error::invalid("a node's name is missing; expected from,to,weight"));
        }
        let number = |column: usize| {
            let about = |error: Error| {
                error.about(format_args!("the weight from {} to {}", quoted(from), quoted(to)))
            };
            match table.number(field(column)).map_err(about)? {
                weight if weight.is_finite() => Ok(weight),
                _ => Err(about(Error::invalid(format!(
                    "{} is not a finite number",
                    quoted(field(column))
                )))),
            }
        };
        let weight = columns.weight.map_or(Ok(1.0), number)?;
        let line = row.line;
        let Some((reverse, cost)) = columns.reverse else {
            return self.link(Edge { ends: [from, to], weight, way, line });
        };
        // Beside a reverse cost, a negative cost means that there is no edge that way.
        let forward = cost.map_or(Ok(weight), number)?;
        let is_missing = ["", "null"].contains(&&*field(reverse).to_lowercase());
        let backward = if is_missing { -1.0 } else { number(reverse)? };
        let back_weight = if columns.weight == cost { backward } else { weight };
        let way = |cost: f64| if cost < 0.0 { Way::Closed } else { Way::Forward };
        self.link(Edge { ends: [from, to], weight, way: way(forward), line })?;
        self.link(Edge { ends: [to, from], weight: back_weight, way: way(backward), line })
    }

    fn link(&mut self, Edge { ends: [from, to], weight, way, line }: Edge<'_>) -> Result<()> {
        let (from, to) = (self.intern(from)?, self.intern(to)?);
        for (from, to) in way.edges(from, to).take(if self.network.is_directed() { 2 } else { 1 }) {
            if self.network.edge_count() == MAX_EDGES {
                return Err(Error::too_large(format!("there are over {MAX_EDGES} edges")));
            }
            self.network.add_edge(from, to, weight, line).map_err(Error::too_large)?;
        }
        Ok(())
    }

    fn check_not_empty(&self) -> Result<()> {
        match self.nodes.is_empty() {
            true => Err(Error::invalid("there are no edges; expected rows of from,to,weight")),
            false => Ok(()),
        }
    }

    fn intern(&mut self, name: &str) -> Result<NodeId> {
        if let Some(node) = self.node(name) {
            return Ok(node);
        }
        let node = self.network.add_node(name.to_owned()).map_err(Error::too_large)?;
        self.nodes.insert(identity(name).into_owned(), node);
        Ok(node)
    }

    /// A row above the edges that names a node is more likely a broken edge than a title.
    fn check_title(&mut self, columns: &Columns, row: &Row<'_>) -> Result<()> {
        if !(2..=columns.width + 1).contains(&row.fields.len()) {
            return Ok(());
        }
        let mut ends = [columns.from, columns.to].into_iter().filter_map(|at| row.fields.get(at));
        if let Some(name) = ends.find(|name| self.node(name).is_some()) {
            return Err(Error::ambiguous(format!(
                "the row names the node {} but is not an edge like those below; mend its weight, \
                 or start it with \"# \" if it is a title",
                quoted(name)
            )));
        }
        self.notes.push(format!("line {} is taken as a title or header", row.line));
        Ok(())
    }

    fn note_similar_names(&mut self) {
        let mut seen = HashMap::new();
        let mut names = self.network.node_ids().filter_map(|node| self.network.node(node));
        let pair = names.find_map(|name| Some((seen.insert(likeness(name), name)?, name)));
        if let Some((first, second)) = pair {
            let (first, second) = (quoted(first), quoted(second));
            self.notes.push(format!("{first} and {second} are taken as different nodes"));
        }
    }

    /// `#a,b,1` is an edge if some edge leads to a name like that, and else may be switched off.
    fn check_marked_names(&self) -> Result<()> {
        let network = &self.network;
        let is_marked = |node| network.node(node).is_some_and(|name| name.starts_with('#'));
        let edges = || network.edge_ids().filter_map(|id| network.edge(id));
        let Some(edge) = edges().find(|edge| is_marked(edge.from)) else { return Ok(()) };
        if edges().any(|edge| is_marked(edge.to)) {
            return Ok(());
        }
        let cause = "the row may be an edge or a comment; put a space after the # or remove it";
        Err(Error::ambiguous(cause).at_line(network.edge_data(edge.id).map_or(0, |&line| line)))
    }
}
