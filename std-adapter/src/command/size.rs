use super::choices::named;
use super::input::Input;
use super::map_args::MapArgs;
use super::progress::Progress;
use super::radius::RadiusArgs;
use super::report::{Console, Outcome, tell};
use super::search_args::{Algo, SearchArgs};
use super::searcher::{Searcher, any_query};
use crate::LoadedMap;
use crate::error::{Error, ErrorKind, Result};
use crate::generate::free_cell;
use clap::ValueEnum;
use std::{io::Write, num::NonZeroUsize, path::PathBuf};
use waypost::{Cell, Diagonal, Map};

/// Say how much workspace each algorithm needs on a map
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  waypost size floor.map
  waypost size floor.map --all-pairs --algo jps
  waypost size den312d.map den312d.map.scen --algo jps --json")]
pub(super) struct Args {
    /// A map in any format
    map: PathBuf,
    /// A scenario file with the queries [default: the map's marks and random pairs of free cells]
    scen: Option<PathBuf>,
    /// The same as SCEN
    #[arg(long = "scen", value_name = "SCEN", conflicts_with = "scen", hide = true)]
    scen_flag: Option<PathBuf>,
    /// Run this many queries [default: every row; 200 random pairs, fewer on a huge map]
    #[arg(long, value_name = "QUERIES")]
    sample: Option<NonZeroUsize>,
    /// Run every start and goal, for the exact worst case on a small map
    #[arg(long, conflicts_with_all = ["scen", "scen_flag", "sample", "seed"])]
    all_pairs: bool,
    /// Picks the random pairs
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Measure only this algorithm
    #[arg(long, ignore_case = true)]
    algo: Option<Algo>,
    /// Measure A* with a table of costs to N landmarks
    #[arg(long, value_name = "N")]
    landmarks: Option<u8>,
    /// When a diagonal step is allowed [default: strict; never in a maze and for bfs]
    #[arg(long, value_name = "RULE", ignore_case = true, value_parser = named(Diagonal::ALL, Diagonal::name))]
    diagonal: Option<Diagonal>,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    robot: RadiusArgs,
    #[command(flatten)]
    reading: MapArgs,
}

#[derive(serde::Serialize)]
struct Need {
    algorithm: &'static str,
    diagonal: Diagonal,
    needed_bytes: usize,
    bound_bytes: usize,
    needed_work: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    bound_work: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    table_bytes: Option<usize>,
}

/// All their pairs take some minutes with JPS, and hours with the others.
const MOST_CELLS_FOR_ALL_PAIRS: usize = 16_384;

enum Queries {
    Listed(Vec<(Vec<Cell>, Vec<Cell>)>),
    AllPairs(Vec<Cell>),
}

impl Queries {
    fn len(&self) -> usize {
        match self {
            Self::Listed(ends) => ends.len(),
            Self::AllPairs(cells) => cells.len().pow(2),
        }
    }

    fn get(&self, nth: usize) -> (&[Cell], &[Cell]) {
        match self {
            Self::Listed(ends) => (&ends[nth].0, &ends[nth].1),
            Self::AllPairs(cells) => {
                (cells[nth / cells.len()].as_ref(), cells[nth % cells.len()].as_ref())
            }
        }
    }
}

pub(super) fn run(args: &Args, console: &mut Console) -> Result<Outcome> {
    let input = args.robot.applied_to(args.reading.open(&args.map)?)?;
    let queries =
        if args.all_pairs { all_pairs(&input)? } else { Queries::Listed(ends(args, &input)?) };
    let only = args.algo.or(args.landmarks.map(|_| Algo::Astar));
    let algorithms = only.as_ref().map_or(Algo::value_variants(), std::slice::from_ref);
    let mut needs = Vec::new();
    for &algo in algorithms {
        let search = SearchArgs { algo, landmarks: args.landmarks, ..SearchArgs::default() };
        search.check()?;
        let usual = if algo == Algo::Bfs { Diagonal::Never } else { input.map.diagonal() };
        match measure(&search, &input.map, args.diagonal.unwrap_or(usual), &queries) {
            Ok(need) => needs.push(need),
            Err(error) if only.is_some() => return Err(error.in_file(&input.path)),
            Err(error) if error.kind() == ErrorKind::TooLarge => tell("note", error),
            // The others do not take this map or rule.
            Err(_) => {}
        }
    }
    if args.json {
        console.json(&serde_json::json!({ "queries": queries.len(), "algorithms": needs }))?;
    } else {
        print(&needs, &queries, console)?;
    }
    Ok(Outcome::Success)
}

fn measure(
    search: &SearchArgs,
    map: &LoadedMap,
    diagonal: Diagonal,
    queries: &Queries,
) -> Result<Need> {
    let threads = match queries {
        Queries::Listed(_) => 1,
        Queries::AllPairs(_) => std::thread::available_parallelism().map_or(1, usize::from),
    };
    let progress = Progress::new(Some(queries.len()), search.algo.name());
    let share = |first: usize| {
        let mut searcher = Searcher::new(search, map, diagonal)?;
        let table = searcher.hierarchy.as_ref().map(|table| table.view());
        let mut need = Need {
            algorithm: search.algo.name(),
            diagonal,
            needed_bytes: 0,
            bound_bytes: searcher.bound_bytes(map),
            needed_work: 0,
            bound_work: table.map(|table| table.most_work()),
            table_bytes: searcher.table_bytes(map),
        };
        for (from, to) in (first..queries.len()).step_by(threads).map(|nth| queries.get(nth)) {
            progress.advance(1);
            match searcher.run(map, any_query(from, to, diagonal), None, |_| ()) {
                (Err(error @ waypost::Error::Unsupported(_)), _) => {
                    return Err(search.refusal(error));
                }
                (_, stats) => need.include(stats.peak_bytes, stats.work),
            }
        }
        Ok::<_, Error>(need)
    };
    std::thread::scope(|scope| {
        let others: Vec<_> = (1..threads).map(|first| scope.spawn(move || share(first))).collect();
        others.into_iter().try_fold(share(0)?, |mut need, other| {
            let other = other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
            need.include(other.needed_bytes, other.needed_work);
            Ok(need)
        })
    })
}

impl Need {
    fn include(&mut self, bytes: usize, work: u32) {
        self.needed_bytes = self.needed_bytes.max(bytes);
        self.needed_work = self.needed_work.max(work);
    }
}

fn all_pairs(input: &Input) -> Result<Queries> {
    let map = &*input.map;
    let cells: Vec<_> = crate::all_cells(map).filter(|&cell| map.weight(cell) != 0).collect();
    match cells.len() {
        0 => Err(input.error("no cell is free")),
        1..=MOST_CELLS_FOR_ALL_PAIRS => Ok(Queries::AllPairs(cells)),
        count => Err(input.error(format!(
            "--all-pairs takes at most {MOST_CELLS_FOR_ALL_PAIRS} free cells, and this map has {count}; \
             --algo hierarchy gives a bound for any query without it"
        ))),
    }
}

/// The starts and goals of each query.
fn ends(args: &Args, input: &Input) -> Result<Vec<(Vec<Cell>, Vec<Cell>)>> {
    let map = &*input.map;
    let sample = args.sample.map(usize::from);
    if let Some(path) = args.scen.as_ref().or(args.scen_flag.as_ref()) {
        if args.seed != 0 {
            tell("note", "--seed does not apply to a scenario's rows");
        }
        let rows = super::scen::read_rows(path, input, sample)?;
        return Ok(rows.iter().map(|row| (vec![row.start], vec![row.goal])).collect());
    }
    let area = usize::from(map.width()) * usize::from(map.height());
    let count = sample.unwrap_or(((1 << 26) / area).clamp(4, 200)).min(1_000_000);
    let mut seeds = fastrand::Rng::with_seed(args.seed);
    let mut cell = || free_cell(map, seeds.u64(..)).ok_or_else(|| input.error("no cell is free"));
    let has_marks = !map.starts().is_empty() && !map.goals().is_empty();
    let marked = has_marks.then(|| Ok((map.starts().to_vec(), map.goals().to_vec())));
    let random = std::iter::repeat_with(|| Ok((vec![cell()?], vec![cell()?])));
    marked.into_iter().chain(random).take(count).collect()
}

fn print(needs: &[Need], queries: &Queries, console: &mut Console) -> Result<()> {
    let mut row = |cells: [&dyn std::fmt::Display; 4]| {
        let [algorithm, diagonal, needed, bound] = cells.map(ToString::to_string);
        writeln!(console, "{algorithm:11}{diagonal:8}{needed:>28}{bound:>32}")
    };
    let (heading, caveat) = match queries {
        Queries::Listed(_) => (
            format!("these {} queries", queries.len()),
            "Other queries may need more than these did.",
        ),
        Queries::AllPairs(_) => (
            format!("all {} pairs", queries.len()),
            "No query from one cell to another on this map needs more than all pairs did.",
        ),
    };
    row([&"algorithm", &"diagonal", &heading, &"any query"])?;
    let size = |bytes: usize| format!("{bytes} B, {} words", bytes / 4);
    for need in needs {
        row([&need.algorithm, &need.diagonal, &size(need.needed_bytes), &size(need.bound_bytes)])?;
    }
    for (bytes, work) in needs.iter().filter_map(|need| need.table_bytes.zip(need.bound_work)) {
        writeln!(
            console,
            "The hierarchy takes {bytes} B of flash, and at most {work} units of work."
        )?;
    }
    Ok(writeln!(console, "Planner<N> takes N words. {caveat}")?)
}
