//! Micromouse mazes: drawn as text, listed as numbers, or one byte a cell.

use super::size::Size;
use super::{Format, LoadedMap, Loader, MapData};
use crate::error::{Error, Result};
use crate::input::{Row, Table, Text, looks_numeric, skipped_note};
use waypost::grid::{Edge, maze_words};
use waypost::{Cell, Direction, Maze};

/// Gathers walls, and checks that the two cells beside one agree.
struct Builder {
    maze: Maze<Vec<u32>>,
    size: Size,
    starts: Vec<Cell>,
    goals: Vec<Cell>,
    notes: Vec<String>,
    unseen: Vec<(Cell, Direction)>,
}

impl Builder {
    fn new(size: Size) -> Result<Self> {
        let maze =
            Maze::new(size.width, size.height, vec![0; maze_words(size.width, size.height)])?;
        Ok(Self {
            maze,
            size,
            starts: Vec::new(),
            goals: Vec::new(),
            notes: Vec::new(),
            unseen: Vec::new(),
        })
    }

    /// A gap in the border leads nowhere, so it is ignored.
    fn edge(&mut self, cell: Cell, side: Direction, is_wall: bool) -> Result<()> {
        let is_inside = |next: Cell| next.x < self.size.width && next.y < self.size.height;
        if !cell.neighbor(side).is_some_and(is_inside) {
            return Ok(());
        }
        let edge = if is_wall { Edge::Wall } else { Edge::Open };
        if ![Edge::Unseen, edge].contains(&self.maze.edge(cell, side)) {
            let (x, y) = (cell.x, self.size.height - 1 - cell.y);
            return Err(Error::invalid(format!(
                "cell {x},{y} and its neighbour to the {side} disagree about the wall between them"
            )));
        }
        Ok(self.maze.set_edge(cell, side, edge)?)
    }

    /// `walls` has a bit each for north, east, south and west; `y` counts from the bottom.
    fn cell(&mut self, x: usize, y: usize, walls: u8) -> Result<()> {
        let cell = Cell::new(x as u16, self.size.height - 1 - y as u16);
        let mut sides = Direction::STRAIGHT.into_iter().enumerate();
        sides.try_for_each(|(bit, side)| self.edge(cell, side, walls >> bit & 1 == 1))
    }

    fn finish(self, format: Format) -> LoadedMap {
        let Self { maze, size: Size { width, height }, mut starts, mut goals, mut notes, .. } =
            self;
        if starts.is_empty() {
            starts.push(Cell::new(0, height - 1));
            notes.push("the maze marks no start, so the default is its bottom left cell".into());
        }
        if goals.is_empty() {
            let middle = |side: u16| (side - 1) / 2..=side / 2;
            goals.extend(middle(height).flat_map(|y| middle(width).map(move |x| Cell::new(x, y))));
            notes.push("the maze marks no goal, so the default is its middle".into());
        }
        LoadedMap { starts, goals, notes, ..LoadedMap::new(format, MapData::Maze(maze)) }
    }
}

/// A maze's first cell has walls to the south and west, which makes a control character.
pub(super) fn is_binary(bytes: &[u8], is_named_maz: bool) -> bool {
    let is_walls = |byte: &u8| *byte < 16;
    let is_blank = bytes.iter().all(|byte| b"\t\n\r".contains(byte));
    let is_square = matches!(bytes.len(), 256 | 1024);
    (bytes.iter().all(is_walls) && !is_blank && (is_square || is_named_maz))
        || (is_named_maz
            && is_square
            && bytes[0] & 0x0C == 0x0C
            && bytes[0] < 0xE0
            && bytes.iter().any(|byte| (1..9).contains(byte)))
}

/// Column by column from the bottom left. Some tools keep their own flags in the high bits.
pub(super) fn read_binary(bytes: &[u8]) -> Result<LoadedMap> {
    let side = match bytes.len() {
        256 => 16,
        1024 => 32,
        length => {
            let cause = format!("a binary maze has 256 or 1024 bytes, but this has {length}");
            return Err(Error::invalid(cause));
        }
    };
    let mut maze = Builder::new(Size::new(side, side)?)?;
    for (index, &walls) in bytes.iter().enumerate() {
        let place = |error: Error| error.about(format!("byte {index}"));
        maze.cell(index / side, index % side, walls).map_err(place)?;
    }
    if bytes.iter().any(|walls| walls >> 4 != 0) {
        maze.notes.push(
            "the high four bits of each cell, which may say what was seen, are not read".into(),
        );
    }
    Ok(maze.finish(Format::MazeBinary))
}

/// One line of a `.num` file.
struct NumCell {
    x: usize,
    y: usize,
    walls: u8,
    line: usize,
}

fn num_cell(table: &Table<'_>, row: &Row<'_>) -> Result<NumCell> {
    let fields = &row.fields[row.fields.iter().take_while(|field| field.is_empty()).count()..];
    let [x, y, sides @ ..] = fields else { return Err(Error::invalid("expected x y N E S W")) };
    if sides.len() != 4 {
        return Err(Error::invalid(format!("expected x y N E S W, not {} values", fields.len())));
    }
    let mut walls = 0;
    for (bit, side) in sides.iter().enumerate() {
        match table.count(side)? {
            wall @ (0 | 1) => walls |= (wall as u8) << bit,
            other => return Err(Error::invalid(format!("a wall is 0 or 1, not {other}"))),
        }
    }
    let (x, y) = (table.count(x)?, table.count(y)?);
    Size::new(x.saturating_add(1), y.saturating_add(1))?;
    Ok(NumCell { x, y, walls, line: row.line })
}

fn is_heading(row: &Result<Row<'_>>) -> bool {
    row.as_ref().is_ok_and(|row| row.fields.iter().filter(|it| looks_numeric(it)).count() < 4)
}

/// Six columns, of which the first two count through the cells from 0,0 or end there.
pub(super) fn is_num(text: &str) -> bool {
    let table = Table::new(text);
    let rows = table.rows().take(100).skip_while(is_heading).take(64);
    let cells: Vec<_> = rows.map_while(|row| num_cell(&table, &row.ok()?).ok()).collect();
    let places: std::collections::HashSet<_> = cells.iter().map(|it| (it.x, it.y)).collect();
    let has_its_walls =
        |it: &NumCell| (it.x > 0 || it.walls & 8 != 0) && (it.y > 0 || it.walls & 4 != 0);
    cells.len() >= 4
        && places.len() == cells.len()
        && cells.iter().any(|cell| cell.x == 0)
        && cells.iter().all(has_its_walls)
}

pub(super) fn read_num(text: &str) -> Result<LoadedMap> {
    let table = Table::new(text);
    let mut cells = Vec::new();
    for row in table.rows().skip_while(is_heading) {
        let row = row?;
        if !row.fields[0].starts_with('#') {
            cells.push(num_cell(&table, &row).map_err(|error| error.at_line(row.line))?);
        }
    }
    let extent = |of: fn(&NumCell) -> usize| cells.iter().map(of).max().map_or(0, |most| most + 1);
    let (width, height) = (extent(|cell| cell.x), extent(|cell| cell.y));
    let mut maze = Builder::new(Size::new(width, height)?)?;
    let mut is_listed = vec![false; width * height];
    for &NumCell { x, y, walls, line } in &cells {
        if std::mem::replace(&mut is_listed[x * height + y], true) {
            return Err(Error::invalid(format!("cell {x},{y} is listed twice")).at_line(line));
        }
        maze.cell(x, y, walls).map_err(|error| error.at_line(line))?;
    }
    if let Some(index) = is_listed.iter().position(|listed| !listed) {
        let (x, y) = (index / height, index % height);
        let cause = format!("the file ends without cell {x},{y} of a {width} x {height} maze");
        return Err(Error::invalid(cause).at_line(cells[cells.len() - 1].line));
    }
    // A file that was cut off after a whole column lacks only its far walls.
    let is_open = |it: &&NumCell| it.x + 1 == width && it.walls & 2 == 0;
    if let Some(cell) = cells.iter().filter(is_open).nth(1) {
        let cause = "the east side of the maze is open; is the file cut short?";
        return Err(Error::invalid(cause).at_line(cell.line));
    }
    Ok(maze.finish(Format::MazeNum))
}

fn is_post(byte: u8) -> bool {
    matches!(byte, b'o' | b'O' | b'+' | b'.')
}

/// Such as `o---o---o`.
pub(super) fn is_post_line(line: &str) -> bool {
    let line = line.trim_start().as_bytes();
    matches!(line, [first, b'-', .., last] if is_post(*first) && is_post(*last))
        && line.iter().all(|&byte| is_post(byte) || byte == b'-' || byte == b' ')
}

pub(super) fn read_text(text: &Text<'_>, options: &Loader) -> Result<LoadedMap> {
    let lines: Vec<_> = text.filled_lines().collect();
    let is_drawn = |(_, line): &(usize, &str)| {
        let line = line.trim_start().as_bytes();
        line[0] == b'|' || (is_post(line[0]) && matches!(line.get(1), Some(b'-' | b' ')))
    };
    let (Some(first), Some(last)) =
        (lines.iter().position(is_drawn), lines.iter().rposition(is_drawn))
    else {
        return Err(Error::invalid("a maze begins with a line such as o---o---o").at_line(1));
    };
    let drawing = &lines[first..=last];
    let (top_line, top) = drawing[0];
    let margin = top.len() - top.trim_start().len();
    let pitch = top.bytes().skip(margin + 1).position(is_post).map(|gap| gap + 1);
    let pitch = pitch.filter(|&pitch| pitch > 1 && is_post_line(top)).ok_or_else(|| {
        Error::invalid("a maze begins with a line such as o---o---o").at_line(top_line)
    })?;
    let (bottom_line, bottom) = lines[last];
    if drawing.len() % 2 == 0 || bottom.matches('-').count() * 4 < top.matches('-').count() * 3 {
        let cause = "the maze does not end with its bottom wall, or a line is missing";
        return Err(Error::invalid(cause).at_line(bottom_line));
    }
    let size = Size::new((top.len() - margin) / pitch, drawing.len() / 2);
    let mut maze = Builder::new(size.map_err(|error| error.at_line(top_line))?)?;
    let outside = lines[..first].iter().chain(&lines[last + 1..]);
    maze.notes.extend(skipped_note(outside.map(|(number, _)| *number)));
    for (index, &(number, line)) in drawing.iter().enumerate() {
        let line = DrawnLine { bytes: line.as_bytes(), margin, pitch };
        line.read(index, &mut maze).map_err(|error| error.at_line(number))?;
    }
    let unseen = std::mem::take(&mut maze.unseen);
    // Left as it is, an unseen edge is open to a search.
    if !unseen.is_empty() && !options.frees_unknown() {
        maze.notes.push(format!(
            "{} unseen edges are read as walls; --unknown free opens them",
            unseen.len()
        ));
        unseen.into_iter().try_for_each(|(cell, side)| maze.edge(cell, side, true))?;
    }
    Ok(maze.finish(Format::MazeText))
}

/// A line of posts or of cells. `pitch` is the distance between two posts.
struct DrawnLine<'a> {
    bytes: &'a [u8],
    margin: usize,
    pitch: usize,
}

impl DrawnLine<'_> {
    fn at(&self, column: usize) -> u8 {
        self.bytes.get(column).map_or(b' ', u8::to_ascii_uppercase)
    }

    fn expected(column: usize, what: &str) -> Error {
        Error::invalid(format!("column {}: expected {what}", column + 1))
    }

    fn read(&self, index: usize, maze: &mut Builder) -> Result<()> {
        let end = self.margin + usize::from(maze.size.width) * self.pitch;
        let has_posts = index.is_multiple_of(2);
        let y = (index / 2) as u16;
        if let Some(column) = (0..self.margin).find(|&at| !self.at(at).is_ascii_whitespace()) {
            return Err(Self::expected(column, "a space"));
        }
        // Only an exit explains a short line: anywhere else, spaces were lost.
        let is_exit =
            !has_posts && (y == 0 || y + 1 == maze.size.height) && self.bytes.len() <= end;
        if self.bytes.len() != end + 1 && !is_exit {
            return Err(Self::expected(end, "the last wall or post of the line"));
        }
        for x in 0..maze.size.width {
            let cell = Cell::new(x, y);
            let left = self.margin + usize::from(x) * self.pitch;
            let mut inside = (left + 1..left + self.pitch).map(|column| (column, self.at(column)));
            if has_posts {
                let is_left_out = x > 0 && b" -|".contains(&self.at(left));
                if !is_post(self.at(left)) && !is_left_out {
                    return Err(Self::expected(left, "a post"));
                }
                let drawn = || inside.clone().map(|(_, symbol)| symbol);
                if drawn().any(|it| it == b'.') && drawn().all(|it| b". ".contains(&it)) {
                    maze.unseen.extend((y < maze.size.height).then_some((cell, Direction::North)));
                    continue;
                }
                let wall = self.at(left + 1);
                if let Some((column, _)) =
                    inside.find(|&(_, it)| it != wall || !b"- ".contains(&it))
                {
                    return Err(Self::expected(column, "a whole wall of - or a gap"));
                }
                if y < maze.size.height {
                    maze.edge(cell, Direction::North, wall == b'-')?;
                }
                continue;
            }
            match self.at(left) {
                b'.' => maze.unseen.push((cell, Direction::West)),
                symbol @ (b'|' | b' ') => maze.edge(cell, Direction::West, symbol == b'|')?,
                _ => return Err(Self::expected(left, "|, a space or . for an unseen edge")),
            }
            for (column, symbol) in inside {
                match symbol {
                    b'S' => maze.starts.push(cell),
                    b'G' => maze.goals.push(cell),
                    b' ' | b'*' | b'.' => {}
                    _ => return Err(Self::expected(column, "S, G or a space")),
                }
            }
        }
        Ok(())
    }
}
