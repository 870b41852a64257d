//! The exact traffic on the pins, against mocks.

use embedded_hal_mock::eh1::MockError;
use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::digital::{Mock, State, State::*, Transaction};
use waypost::{Cell, Direction, grid};
use waypost_robot::{Chassis, Fault, Gearing, Motor, PinFault, Pose, Robot, Rover, Status};

fn sets(states: &[State]) -> Vec<Transaction> {
    states.iter().copied().map(Transaction::set).collect()
}

fn broken(transaction: Transaction) -> Transaction {
    transaction.with_error(MockError::Io(std::io::ErrorKind::Other))
}

/// Runs a robot that faces north, with its goal one cell east, and checks all pins' traffic.
/// `outputs` are the left step and direction pins, then the right ones.
fn run(outputs: [Vec<Transaction>; 4], readings: [Vec<Transaction>; 3]) -> Result<Status, Fault> {
    let (mut outputs, mut sensors) =
        (outputs.map(|it| Mock::new(&it)), readings.map(|it| Mock::new(&it)));
    let chassis = Chassis {
        motors: [0, 2].map(|first| Motor {
            step: outputs[first].clone(),
            direction: outputs[first + 1].clone(),
        }),
        sensors: sensors.clone(),
        delay: NoopDelay,
        gearing: Gearing { per_cell: 2, per_quarter_turn: 1 },
    };
    let rover = Rover::<_, 64>::new(grid!(2, 1), Cell::new(1, 0));
    let mut robot =
        Robot::new(chassis, rover, Pose { cell: Cell::new(0, 0), heading: Direction::North });
    let outcome = robot.run();
    assert_eq!(robot.tick(), outcome);
    outputs.iter_mut().chain(&mut sensors).for_each(Mock::done);
    outcome
}

fn readings(left: &[State], front: &[State], right: &[State]) -> [Vec<Transaction>; 3] {
    [left, front, right].map(|states| states.iter().copied().map(Transaction::get).collect())
}

#[test]
fn it_turns_right_with_opposed_wheels_and_then_drives_a_cell() {
    let steps = sets(&[High, Low, High, Low, High, Low]);
    let outputs = [steps.clone(), sets(&[High, High]), steps, sets(&[Low, High])];
    assert_eq!(
        run(outputs, readings(&[High; 3], &[High, Low, High], &[Low, High, High])),
        Ok(Status::Arrived)
    );
}

#[test]
fn it_reports_no_way_without_moving() {
    assert_eq!(run(Default::default(), readings(&[High], &[High], &[High])), Ok(Status::NoWay));
}

#[test]
fn a_failed_step_pin_lowers_both_and_ends_the_run() {
    let right_step = vec![broken(Transaction::set(High)), Transaction::set(Low)];
    let outputs = [sets(&[High, Low]), sets(&[High]), right_step, sets(&[Low])];
    assert_eq!(run(outputs, readings(&[High], &[High], &[Low])), Err(Fault::Pin(PinFault::Motor)));
}

#[test]
fn a_failed_sensor_stops_the_motors() {
    let sensors = [vec![broken(Transaction::get(High))], vec![], vec![]];
    assert_eq!(
        run([sets(&[Low]), vec![], sets(&[Low]), vec![]], sensors),
        Err(Fault::Pin(PinFault::Sensor))
    );
}
