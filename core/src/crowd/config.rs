//! A crowd's settings, and how they divide its words.
//!
//! ```text
//! | agents | goals | a table for each goal | snapshot | scratch: a table's queue, or who is on each cell |
//! ```

use super::bits::{Bits, breadth_first_words};
use super::fields::Fields;
use super::guide::Guide;
use super::record::{AgentRecord, GoalRecord};
use super::snapshot::Snapshot;
use crate::Diagonal;
use crate::plan::worst_queue_words;
use core::marker::PhantomData;

/// The size and the rules of a [`Crowd`](super::Crowd).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Config<G = Bits> {
    pub(super) settings: Settings,
    guide: PhantomData<G>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Settings {
    pub diagonal: Diagonal,
    pub width: u16,
    pub height: u16,
    pub agents: u16,
    pub goals: u16,
    pub patience: u16,
    pub refreshes: u16,
    pub seed: u32,
}

impl Config {
    /// Up to `agents`, at most 32,767, with four neighbours on a uniform map of this size.
    pub const fn new(width: u16, height: u16, agents: u16) -> Self {
        let diagonal = Diagonal::Never;
        let goals = agents;
        let refreshes = u16::MAX;
        Self::of(Settings {
            diagonal,
            width,
            height,
            agents,
            goals,
            patience: 64,
            refreshes,
            seed: 0,
        })
    }
}

impl<G: Guide> Config<G> {
    pub(super) const NONE: Self =
        Self::of(Settings { patience: 0, refreshes: 0, ..Config::new(0, 0, 0).settings });

    const fn of(settings: Settings) -> Self {
        Self { settings, guide: PhantomData }
    }

    /// Makes room for only so many different goals at once. The default is one for each agent, and
    /// their tables take most of the memory.
    pub const fn goals(mut self, count: u16) -> Self {
        self.settings.goals = count;
        self
    }

    /// Takes weights and diagonal steps, at 32 times the memory for each goal. For weights alone,
    /// pass [`Diagonal::Never`].
    pub const fn fields(self, diagonal: Diagonal) -> Config<Fields> {
        Config::of(Settings { diagonal, ..self.settings })
    }

    /// Sets how ties are broken. The same seed and calls give the same moves on every CPU.
    pub const fn seed(mut self, seed: u32) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Sets after how many ticks without progress an agent is [stuck](super::State::Stuck). The
    /// default is 64.
    pub const fn patience(mut self, ticks: u16) -> Self {
        self.settings.patience = ticks;
        self
    }

    /// After large edits of the map, fills only so many tables again in each tick, in turn, rather than all.
    /// Agents with an older table are as safe, but do not yet know of the change. The least is 1.
    pub const fn refreshes_per_tick(mut self, tables: u16) -> Self {
        self.settings.refreshes = if tables == 0 { 1 } else { tables };
        self
    }

    /// The words of storage that the crowd needs.
    pub const fn words(&self) -> usize {
        let goals = self.settings.goals as usize;
        let records = self.agent_words() + goals * size_of::<GoalRecord>() / 4;
        let tables = self.table_words().saturating_mul(goals);
        tables.saturating_add(self.working_words()).saturating_add(records)
    }

    /// The words of the snapshot and the scratch.
    const fn working_words(&self) -> usize {
        let area = self.area();
        if G::IS_FIELD {
            // With one source the queue leaves a fifth of this unused, which holds the snapshot.
            return if area > 0 { worst_queue_words(area) } else { 1 };
        }
        // Who is on each cell takes half a word.
        let queue = breadth_first_words(self.settings.width, self.settings.height);
        self.snapshot_words() + if queue > area / 2 { queue } else { area / 2 + 1 }
    }

    /// Whether so many words suffice. Those that were sized for a crowd with no snapshot must.
    pub(super) const fn fits(&self, words: usize) -> bool {
        words >= self.words() - if G::IS_FIELD { 0 } else { self.snapshot_words() }
    }

    pub(super) const fn area(&self) -> usize {
        self.settings.width as usize * self.settings.height as usize
    }

    pub(super) const fn size(&self) -> (u16, u16) {
        (self.settings.width, self.settings.height)
    }

    const fn snapshot_words(&self) -> usize {
        Snapshot::<(), G>::words(self.area())
    }

    const fn agent_words(&self) -> usize {
        self.settings.agents as usize * size_of::<AgentRecord>() / 4
    }

    pub(super) const fn table_words(&self) -> usize {
        if G::IS_FIELD { self.area() } else { self.area().div_ceil(32) }
    }

    #[inline]
    pub(super) fn split<'a>(&self, words: &'a mut [u32]) -> Option<Parts<'a>> {
        let count = usize::from(self.settings.goals);
        let (agents, rest) = words.split_at_mut_checked(self.agent_words())?;
        let (goals, rest) = rest.split_at_mut_checked(count * size_of::<GoalRecord>() / 4)?;
        let (tables, rest) = rest.split_at_mut_checked(count.wrapping_mul(self.table_words()))?;
        let missing = if rest.len() < self.working_words() { self.snapshot_words() } else { 0 };
        let rest = rest.get_mut(..self.working_words().wrapping_sub(missing))?;
        let (snapshot, scratch) = rest.split_at_mut_checked(self.snapshot_words() - missing)?;
        Some(Parts {
            agents: agents.as_chunks_mut().0,
            goals: goals.as_chunks_mut().0,
            tables,
            snapshot,
            scratch,
        })
    }

    /// The records alone, to read.
    pub(super) fn records<'a>(&self, words: &'a [u32]) -> (&'a [AgentRecord], &'a [GoalRecord]) {
        let (agents, rest) = words.split_at_checked(self.agent_words()).unwrap_or((&[], &[]));
        (agents.as_chunks().0, rest.as_chunks().0)
    }
}

pub(super) struct Parts<'a> {
    pub agents: &'a mut [AgentRecord],
    pub goals: &'a mut [GoalRecord],
    pub tables: &'a mut [u32],
    pub snapshot: &'a mut [u32],
    pub scratch: &'a mut [u32],
}

impl Parts<'_> {
    /// The record and the table of a goal, the scratch, and the snapshot.
    #[allow(clippy::type_complexity, reason = "they are borrowed together")]
    pub fn for_goal(
        &mut self,
        config: &Config<impl Guide>,
        index: usize,
    ) -> Option<(&mut GoalRecord, &mut [u32], &mut [u32], &[u32])> {
        let length = config.table_words();
        let table = self.tables.get_mut(index.wrapping_mul(length)..)?.get_mut(..length)?;
        Some((self.goals.get_mut(index)?, table, self.scratch, self.snapshot))
    }
}
