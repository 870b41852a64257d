//! Many agents that never collide.

use crate::any_map::MapIn;
use crate::counter::Counter;
use crate::memory::{Buffer, Content, In, Object, Out};
use crate::status::{Failure, Result, Status, status};
use crate::values::{Cell, DIAGONALS, Flag, NO_DIRECTION, constant};
use waypost::Budget;
use waypost::crowd::{self, Agent, Bits, Config, Fields};
use waypost::grid::MAX_SIDE;

/// The crowds that have been set up. Core tells agents apart only within one.
static CROWDS: Counter = Counter::new();

pub struct Crowd {
    number: u32,
    kind: Kind,
}

enum Kind {
    Bits(crowd::Crowd<Buffer, Bits>),
    Fields(crowd::Crowd<Buffer, Fields>),
}

impl Content for Crowd {
    const SEAL: u32 = 0x5770_4372;
    const ROOM: [usize; 2] = [320, 384];
}

/// An agent, and the number of the crowd that it joined.
pub struct Handle {
    crowd: u32,
    agent: Agent,
}

impl Handle {
    fn agent_of(&self, crowd: u32) -> Result<Agent> {
        if self.crowd == crowd { Ok(self.agent) } else { Err(Failure::NO_SUCH_AGENT) }
    }
}

impl Content for Handle {
    const SEAL: u32 = 0x5770_4167;
    const ROOM: [usize; 2] = [16, 16];
}

/// The body of a function on either kind of crowd. It may name the crowd's number too.
macro_rules! with {
    ($crowd:ident $(, $number:ident)? => $body:expr) => {
        status(|| {
            let Crowd { $(number: $number,)? kind, .. } = $crowd.open()?;
            $(let $number = *$number;)?
            match kind {
                Kind::Bits($crowd) => $body,
                Kind::Fields($crowd) => $body,
            }
        })
    };
}

#[repr(C)]
pub struct CrowdConfig {
    pub width: u16,
    pub height: u16,
    pub agents: u16,
    pub goals: u16,
    pub patience: u16,
    pub refreshes: u16,
    pub seed: u32,
    pub use_fields: Flag,
    pub diagonal: u8,
}

impl CrowdConfig {
    fn crowd(&self, words: Buffer) -> Result<Crowd> {
        if self.width.max(self.height) > MAX_SIDE {
            return Err(Failure::MAP_TOO_LARGE);
        }
        let given = |number: u16| Some(number).filter(|&it| it != 0).into_iter();
        let config = Config::new(self.width, self.height, self.agents).seed(self.seed);
        let config = given(self.goals).fold(config, Config::goals);
        let config = given(self.patience).fold(config, Config::patience);
        let config = given(self.refreshes).fold(config, Config::refreshes_per_tick);
        let diagonal = constant(&DIAGONALS, self.diagonal)?;
        let kind = match self.use_fields.is_set() {
            true => Kind::Fields(crowd::Crowd::new(config.fields(diagonal), words)?),
            false => Kind::Bits(crowd::Crowd::new(config, words)?),
        };
        Ok(Crowd { number: CROWDS.advance(), kind })
    }
}

#[repr(C)]
pub struct AgentInfo {
    pub cell: Cell,
    pub goal: Cell,
    pub index: u16,
    pub state: u8,
    pub last_step: u8,
}

type CrowdOut = Out<Object<Crowd>>;
type AgentIn = In<Object<Handle>>;

#[unsafe(no_mangle)]
pub extern "C" fn waypost_crowd_init(
    crowd: CrowdOut,
    config: In<CrowdConfig>,
    words: Out<u32>,
    count: usize,
) -> Status {
    status(|| crowd.init(|| config.get()?.crowd(words.buffer(count)?)))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_crowd_join(
    mut crowd: CrowdOut,
    map: MapIn,
    start: Cell,
    goal: Cell,
    agent: Out<Object<Handle>>,
) -> Status {
    with!(crowd, number => agent.init(|| {
        let agent = crowd.join(map.open()?, start, goal)?;
        Ok(Handle { crowd: number, agent })
    }))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_crowd_leave(mut crowd: CrowdOut, agent: AgentIn) -> Status {
    with!(crowd, number => Ok(crowd.leave(agent.open()?.agent_of(number)?)?))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_crowd_set_goal(
    mut crowd: CrowdOut,
    agent: AgentIn,
    goal: Cell,
) -> Status {
    with!(crowd, number => Ok(crowd.set_goal(agent.open()?.agent_of(number)?, goal)?))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_crowd_gather(mut crowd: CrowdOut, agent: AgentIn, spot: Cell) -> Status {
    with!(crowd, number => Ok(crowd.gather(agent.open()?.agent_of(number)?, spot)?))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_crowd_hold(mut crowd: CrowdOut, agent: AgentIn, is_held: Flag) -> Status {
    with!(crowd, number => Ok(crowd.hold(agent.open()?.agent_of(number)?, is_held.is_set())?))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_crowd_set_priority(
    mut crowd: CrowdOut,
    agent: AgentIn,
    priority: u8,
) -> Status {
    with!(crowd, number => Ok(crowd.set_priority(agent.open()?.agent_of(number)?, priority)?))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_crowd_step(mut crowd: CrowdOut, map: MapIn, budget: u32) -> Status {
    with!(crowd => Ok(crowd.step(map.open()?, Budget(budget))?))
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_crowd_agent(
    crowd: In<Object<Crowd>>,
    agent: AgentIn,
    info: Out<AgentInfo>,
) -> Status {
    with!(crowd, number => {
        let agent = agent.open()?.agent_of(number)?;
        info.set(AgentInfo {
            cell: crowd.cell(agent)?.into(),
            goal: crowd.goal(agent)?.into(),
            index: agent.index() as u16,
            state: crowd.state(agent)? as u8,
            last_step: crowd.last_step(agent)?.map_or(NO_DIRECTION, |step| step as u8),
        })
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn waypost_crowd_is_home(crowd: In<Object<Crowd>>, is_home: Out<Flag>) -> Status {
    with!(crowd => is_home.set(crowd.is_home().into()))
}
