//! Twenty robots on errands, played in the same way on the host and on the Cortex-M0.

use waypost::crowd::{Config, Crowd};
use waypost::{Cell, Error, Grid, Map};

pub const ROBOTS: u16 = 20;
pub const CONFIG: Config = Config::new(32, 32, ROBOTS).seed(7);
pub const TICKS: u32 = 400;

pub type Fleet = Crowd<[u32; CONFIG.words()]>;

/// Gives each robot a new goal when it arrives, and `tick` the fleet to move. Returns the errands
/// that were done, and a digest of every position.
pub fn play(
    fleet: &mut Fleet,
    map: &Grid<&[u32]>,
    tick: &mut dyn FnMut(&mut Fleet) -> Result<(), Error>,
) -> Result<(u32, u32), Error> {
    let mut random = 1u32;
    let mut free_cell = || loop {
        random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        let cell = Cell::new((random >> 27) as u16, (random >> 22 & 31) as u16);
        if map.weight(cell) != 0 {
            break cell;
        }
    };
    fleet.reset(CONFIG)?;
    let (mut errands, mut digest) = (0, 0u32);
    while fleet.agents().count() < ROBOTS.into() {
        _ = fleet.join(map, free_cell(), free_cell());
    }
    for _ in 0..TICKS {
        tick(fleet)?;
        for nth in 0..ROBOTS.into() {
            let robot = fleet.agents().nth(nth).ok_or(Error::NoSuchAgent)?;
            let cell = fleet.cell(robot)?;
            digest = digest.wrapping_mul(1031).wrapping_add(u32::from(cell.y * 32 + cell.x));
            if cell == fleet.goal(robot)? {
                fleet.set_goal(robot, free_cell())?;
                errands += 1;
            }
        }
    }
    Ok((errands, digest))
}
