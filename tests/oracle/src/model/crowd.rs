//! A crowd whose agents, goals and walls change between its ticks and their slices.

use super::{Player, Scene, some_budget};
use crate::oracle::OFFSETS;
use fastrand::Rng;
use waypost::crowd::{Agent, Config, Crowd, Guide, State};
use waypost::{Cell, Cost, Diagonal, Error};

struct Member {
    agent: Agent,
    cell: Cell,
    goal: Cell,
    is_held: bool,
    is_gathering: bool,
}

pub struct Fleet<G: Guide> {
    crowd: Crowd<Vec<u32>, G>,
    rule: Diagonal,
    members: Vec<Member>,
    /// Whether the map has been edited since the tick began.
    is_disturbed: bool,
    is_pending: bool,
}

const AGENTS: u16 = 12;
const GOALS: u16 = 4;

pub fn player(scene: &Scene, rng: &mut Rng) -> Box<dyn Player> {
    fn fleet<G: Guide>(config: Config<G>, rule: Diagonal, filler: u32) -> Box<dyn Player> {
        let crowd = Crowd::new(config, vec![filler; config.words()]).unwrap();
        Box::new(Fleet { crowd, rule, members: Vec::new(), is_disturbed: false, is_pending: false })
    }
    let config =
        Config::new(scene.world.width, scene.world.height, AGENTS).goals(GOALS).seed(rng.u32(..));
    match scene.world.is_uniform() && rng.bool() {
        true => fleet(config, Diagonal::Never, rng.u32(..)),
        false => fleet(config.fields(scene.rule), scene.rule, rng.u32(..)),
    }
}

impl<G: Guide> Fleet<G> {
    /// A goal, and whether there is room for it if the member `except` gives its own up.
    fn some_goal(&self, scene: &Scene, except: usize, rng: &mut Rng) -> (Cell, bool) {
        let shared = rng.choice(&self.members).filter(|_| rng.u8(..3) > 0);
        let goal = shared.map_or_else(|| scene.world.likely_free_cell(rng), |member| member.goal);
        let others =
            self.members.iter().enumerate().filter(|it| it.0 != except).map(|it| it.1.goal);
        (
            goal,
            others.chain([goal]).collect::<std::collections::BTreeSet<_>>().len() <= GOALS.into(),
        )
    }

    fn join(&mut self, scene: &Scene, rng: &mut Rng) {
        // Beside another, so that they get in each other's way.
        let beside = rng
            .choice(&self.members)
            .and_then(|it| scene.world.shifted(it.cell, OFFSETS[rng.usize(..8)]));
        let cell = beside.unwrap_or_else(|| scene.some_cell(rng));
        let (goal, has_room) = self.some_goal(scene, usize::MAX, rng);
        let refusals = [
            (scene.world.at(cell) == 0, Error::StartBlocked),
            (self.members.iter().any(|member| member.cell == cell), Error::Occupied),
            (self.members.len() == AGENTS.into(), Error::TooManyAgents),
            (!has_room, Error::TooManyGoals),
        ];
        let joined = self.crowd.join(scene.map(), cell, goal);
        assert_eq!(joined.err(), refusals.iter().find(|it| it.0).map(|it| it.1));
        self.members.extend(joined.map(|agent| Member {
            agent,
            cell,
            goal,
            is_held: false,
            is_gathering: false,
        }));
    }

    fn change(&mut self, scene: &Scene, rng: &mut Rng) -> Option<()> {
        let nth = rng.choice(0..self.members.len())?;
        let ((goal, has_room), member) = (self.some_goal(scene, nth, rng), &mut self.members[nth]);
        match rng.u8(..4) {
            0 => {
                let agent = self.members.swap_remove(nth).agent;
                assert_eq!(
                    [self.crowd.leave(agent), self.crowd.leave(agent)],
                    [Ok(()), Err(Error::NoSuchAgent)]
                );
            }
            1 => {
                let is_gathering = rng.bool();
                let send = if is_gathering { Crowd::gather } else { Crowd::set_goal };
                assert_eq!(send(&mut self.crowd, member.agent, goal).is_ok(), has_room);
                if has_room {
                    (member.goal, member.is_gathering) = (goal, is_gathering);
                }
            }
            2 => {
                member.is_held ^= true;
                self.crowd.hold(member.agent, member.is_held).unwrap();
            }
            _ => self.crowd.set_priority(member.agent, rng.u8(..4)).unwrap(),
        }
        Some(())
    }

    fn judge_tick(&mut self, scene: &Scene, rng: &mut Rng) {
        let (world, mut ends, mut middles) = (&scene.world, Vec::new(), Vec::new());
        for member in &mut self.members {
            let (from, to) = (member.cell, self.crowd.cell(member.agent).unwrap());
            assert!(
                from == to
                    || !member.is_held && world.steps(from, self.rule).any(|step| step.0 == to)
            );
            let middle = (from.x + to.x, from.y + to.y);
            assert!(!ends.contains(&to) && !middles.contains(&middle), "{from} to {to} collides");
            ends.push(to);
            middles.push(middle);
            member.cell = to;
        }
        let Some(member) = rng.choice(&self.members).filter(|_| !self.is_disturbed) else { return };
        let distance = world.distance(member.cell, member.goal, self.rule);
        let state = self.crowd.state(member.agent).unwrap();
        let is_dear = |cost| cost >= Cost::from_ticks(u32::MAX.into());
        let expected = match distance {
            _ if member.is_held => State::Held,
            _ if world.at(member.cell) == 0 => State::InWall,
            _ if member.cell == member.goal => State::Home,
            // A table that has overflowed cannot tell the two apart.
            None if state == State::TooFar && !world.is_uniform() => state,
            None => State::Unreachable,
            Some(cost) if state == State::TooFar && is_dear(cost) => state,
            Some(_) if state == State::Home && member.is_gathering => state,
            Some(_) => State::Moving,
        };
        assert_eq!(state, expected);
    }
}

impl<G: Guide> Player for Fleet<G> {
    fn edited(&mut self, _: &Scene, _: &[Cell]) {
        self.is_disturbed |= self.is_pending;
    }

    fn act(&mut self, scene: &mut Scene, rng: &mut Rng) -> Option<&'static str> {
        match rng.u8(..4) {
            0 => (0..4).for_each(|_| self.join(scene, rng)),
            1 => _ = self.change(scene, rng),
            _ => {}
        }
        self.is_pending = match self.crowd.step(scene.map(), some_budget(rng)) {
            Err(Error::Overflow) if !scene.world.is_uniform() => true,
            progress => progress.unwrap().is_pending(),
        };
        if self.is_pending {
            assert!(
                self.members.iter().all(|member| self.crowd.cell(member.agent) == Ok(member.cell))
            );
            return None;
        }
        self.judge_tick(scene, rng);
        self.is_disturbed = false;
        Some("crowd")
    }
}
