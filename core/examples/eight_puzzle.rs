//! One of the two hardest 8-puzzles, solved in the fewest moves with no allocator.

use waypost::graph::{AStar, Error, Planner, Query};

/// The tiles row by row. 0 is the gap.
type Board = [u8; 9];

const SOLVED: Board = [1, 2, 3, 4, 5, 6, 7, 8, 0];

fn squares_apart(from: usize, to: usize) -> u8 {
    ((from % 3).abs_diff(to % 3) + (from / 3).abs_diff(to / 3)) as u8
}

fn gap(board: Board) -> usize {
    board.iter().take_while(|&&tile| tile != 0).count()
}

fn slides(board: Board) -> impl Iterator<Item = (Board, u8)> {
    let gap = gap(board);
    (0..9).filter(move |&square| squares_apart(square, gap) == 1).map(move |square| {
        let mut next = board;
        next.swap(square, gap);
        (next, 1)
    })
}

/// A move brings one tile one square nearer at best, so this never overestimates.
fn moves_needed(board: Board) -> u8 {
    let tiles = board.into_iter().enumerate().filter(|&(_, tile)| tile != 0);
    tiles.map(|(square, tile)| squares_apart(square, usize::from(tile) - 1)).sum()
}

fn main() -> Result<(), Error<Board, u8>> {
    let scrambled = [8, 6, 7, 2, 5, 4, 3, 0, 1];
    // Of the 181,440 boards that can be reached, only those that the search meets take room.
    let mut planner = const { Planner::<Board, u8, 10_000>::new() };
    let path = planner.find(&slides, AStar::with(moves_needed), Query::new(scrambled, SOLVED))?;

    print!("slide");
    for edge in path.edges(&slides)? {
        print!(" {}", edge.to[gap(edge.from)]);
    }
    println!();
    assert_eq!(path.cost(), 31);

    let stats = planner.stats();
    println!("{} boards expanded in {} bytes", stats.expanded, stats.peak_bytes);
    Ok(())
}
