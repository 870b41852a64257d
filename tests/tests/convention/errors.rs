use waypost::board::{Step, SyncBoard};
use waypost::prelude::*;
use waypost::{UnknownName, Unsupported};

#[test]
fn every_error_of_core_converts() {
    fn name<E: std::error::Error + Into<Error>>() -> String {
        let path = std::any::type_name::<E>().split('<').next().unwrap();
        path.rsplit("::").next().unwrap().to_string()
    }
    let converted = [
        name::<Error>(),
        name::<Unsupported>(),
        name::<UnknownName>(),
        name::<grid::MapError>(),
        name::<graph::Error<u8, u8>>(),
        name::<graph::EditError>(),
        name::<graph::TreeError>(),
        name::<route::RouteError>(),
        name::<geo::GeoError>(),
    ];
    assert_eq!(waypost_tests::implementors("core::error::Error"), converted.into());
    assert_eq!(
        Error::from(graph::Error::<u8, u8>::NegativeCycle { node: 1 }),
        Error::NegativeCycle
    );
    assert_eq!(Error::from(route::RouteError::Resolution), Error::OutOfRange);
    assert_eq!(Error::from(geo::GeoError::NotAPair), Error::Unreadable);
}

#[test]
fn threads_share_a_sync_board_and_a_plain_one_takes_any_closure() {
    fn cost(board: &Board<impl Map, impl board::Rule + ?Sized>) -> Result<Cost, Error> {
        Ok(board::Planner::<64>::new().find(board, board::Query::new((0, 0), (2, 0)))?.cost())
    }
    static LEVEL: Grid = grid!("...\n...");
    static BOARD: SyncBoard<Grid> =
        Board::sync(&LEVEL).diagonal(Diagonal::Never).allow(&|step| step.to != Spot::new(1, 0, 0));
    let costs = [(); 2].map(|()| std::thread::spawn(|| cost(&BOARD)));
    assert_eq!(costs.map(|thread| thread.join().unwrap()), [Ok(Cost::steps(4)); 2]);

    let is_open = std::cell::Cell::new(false);
    let gate = |step: Step| step.to.x != 1 || is_open.get();
    assert_eq!(cost(&Board::new(&LEVEL).allow(&gate)), Err(Error::Unreachable));
}

/// The compiler's advice is part of the interface.
#[test]
fn a_board_given_to_the_grids_planner_is_sent_to_its_own() {
    let folder = tempfile::tempdir().unwrap();
    let manifest = format!(
        "[package]\nname = 'mistake'\nedition = '2024'\n[dependencies]\nwaypost.path = '{}/../core'",
        env!("CARGO_MANIFEST_DIR")
    );
    let program = "use waypost::prelude::*;
        fn main() {
            let level = grid!(2, 2);
            _ = Planner::<64>::new().find(&Board::new(&level), Auto, Query::new((0, 0), (1, 1)));
        }";
    std::fs::create_dir(folder.path().join("src")).unwrap();
    std::fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
    std::fs::write(folder.path().join("src/main.rs"), program).unwrap();
    let output = std::process::Command::new(env!("CARGO"))
        .args(["check", "--offline", "--target-dir", env!("CARGO_TARGET_TMPDIR")])
        .current_dir(folder.path())
        .output()
        .unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(said.contains("a `Board` has a planner and a field of its own"), "{said}");
}
