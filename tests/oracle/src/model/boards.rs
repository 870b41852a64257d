//! A board whose cells and rules change under its searches, fields and kept paths.

use super::{Player, Scene, some_budget, some_length};
use crate::boards::{Floor, Tower};
use fastrand::Rng;
use waypost::board::{Board, Field, FieldQuery, KeptPath, PlannerIn, Query, Spot, worst_words};
use waypost::{Budget, Cost, Error};

pub struct Boards {
    tower: Tower,
    words: Vec<u32>,
    kept: KeptPath<5>,
}

impl Boards {
    pub fn new(rng: &mut Rng) -> Self {
        Self { tower: Tower::random(rng), words: Vec::new(), kept: KeptPath::at(Spot::default()) }
    }

    fn edit(&mut self, rng: &mut Rng) {
        let (tower, ahead) = (&mut self.tower, self.kept.next_step().filter(|_| rng.bool()));
        let spot = ahead.unwrap_or_else(|| tower.any_spot(rng));
        match rng.u8(..6) {
            0 => tower.links.push((spot, tower.any_spot(rng), rng.u64(..9000), rng.bool())),
            1 => tower.one_way_seed += 1,
            _ => {
                let weight = if tower.at(spot) == 0 { rng.u16(1..4) } else { 0 };
                tower.floors[usize::from(spot.z)].set(spot.cell(), weight);
            }
        }
    }

    /// Whatever the last search left in the words, and whether they are fewer than promised.
    fn some_words(&mut self, rng: &mut Rng) -> (Vec<u32>, bool) {
        let (width, height, floors) = self.tower.size();
        let promised = worst_words(width, height, floors, self.tower.links.len());
        self.words.resize(some_length(promised, rng), rng.u32(..));
        (self.words.clone(), self.words.len() < promised)
    }

    /// Steps until the work is over. Sometimes it edits the board instead, and gives `None`.
    fn finish(
        &mut self,
        rng: &mut Rng,
        mut is_pending: impl FnMut(&Board<Floor>, Budget) -> Result<bool, Error>,
    ) -> Option<Result<(), Error>> {
        if rng.u8(..6) == 0
            && self.tower.with_board(|board| is_pending(board, Budget(rng.u32(..9)))) == Ok(true)
        {
            self.edit(rng);
            assert_eq!(
                self.tower.with_board(|board| is_pending(board, Budget(1))),
                Err(Error::MapChanged)
            );
            return None;
        }
        Some(self.tower.with_board(|board| {
            while is_pending(board, some_budget(rng))? {}
            Ok(())
        }))
    }

    fn search(&mut self, rng: &mut Rng) -> Option<&'static str> {
        let (start, goal) = (self.tower.any_spot(rng), self.tower.any_spot(rng));
        let (within, is_freed) = ([0, 0, 1, 3][rng.usize(..4)], rng.bool());
        let (costs, steps) = (self.tower.costs_from(start), self.tower.steps_from(goal));
        let distance = self.tower.with_board(|board| board.distance(start, goal));
        assert_eq!(distance.map(u64::from), steps.get(&start).copied());
        let is_end = |spot: &Spot| steps.get(spot).is_some_and(|&steps| steps <= within.into());
        let best = costs.iter().filter(|(spot, _)| is_end(spot)).map(|(_, &cost)| cost).min();
        let limit = some_limit(best, rng);
        let is_free = |spot| self.tower.at(spot) != 0 || is_freed && spot == start;
        let expected = match best.filter(|&best| best <= limit) {
            _ if !is_free(start) => Err(Error::StartBlocked),
            _ if !is_free(goal) && within == 0 => Err(Error::GoalBlocked),
            best => best.ok_or(Error::Unreachable),
        };

        let query = Query::new(start, goal).within(within).free_start(is_freed);
        let (words, is_short) = self.some_words(rng);
        let mut planner = PlannerIn::with_storage(words);
        let result = match self
            .tower
            .with_board(|board| planner.begin(board, query.cost_limit(Cost::from_ticks(limit))))
        {
            Ok(()) => {
                self.finish(rng, |board, budget| Ok(planner.step(board, budget)?.is_pending()))?
            }
            Err(error) => Err(error),
        };
        if result == Err(Error::WorkspaceFull) && is_short {
            return Some("board: full");
        }
        assert_eq!(result.and_then(|()| planner.path()).map(|path| path.cost().ticks()), expected);
        let path = planner.path().ok()?;
        let spots: Vec<_> = path.spots().collect();
        let walked: Option<u64> =
            spots.windows(2).map(|pair| self.tower.price(pair[0], pair[1])).sum();
        assert_eq!((spots[0], spots.last(), walked), (start, Some(&path.end()), expected.ok()));
        assert!(is_end(&path.end()) && spots[1..].iter().all(|&spot| self.tower.at(spot) != 0));
        for (&from, (to, link)) in spots.iter().zip(path.hops()) {
            assert_eq!(link, self.tower.with_board(|board| board.link_between(from, to)));
            let on_foot = || Tower { links: Vec::new(), ..self.tower.clone() }.price(from, to);
            let ticks = link.map_or_else(on_foot, |nth| {
                let (a, b, ticks, is_two_way) = self.tower.links[nth];
                ((a, b) == (from, to) || is_two_way && (b, a) == (from, to)).then_some(ticks)
            });
            assert_eq!(ticks, self.tower.price(from, to));
        }
        self.kept = KeptPath::beginning_of(&path);
        assert_eq!(
            (self.kept.ahead(), self.kept.is_truncated()),
            (&spots[1..spots.len().min(6)], spots.len() > 6)
        );
        self.words = planner.into_storage();
        Some("board")
    }

    fn fill(&mut self, rng: &mut Rng) -> Option<&'static str> {
        let (is_inward, are_freed) = (rng.bool(), rng.bool());
        let mut sources = vec![(self.tower.any_spot(rng), 0)];
        for _ in 0..rng.u8(..4) * u8::from(is_inward) {
            sources.push((self.tower.any_spot(rng), rng.u64(..30_000)));
        }
        let usable: Vec<_> =
            sources.iter().copied().filter(|it| are_freed || self.tower.at(it.0) != 0).collect();
        let mut costs = match is_inward {
            true => self.tower.costs_to(&usable),
            false => self.tower.costs_from(sources[0].0),
        };
        let limit = some_limit(costs.get(&self.tower.any_spot(rng)).copied(), rng);
        costs.retain(|_, cost| *cost <= limit);

        let ((words, is_short), most) = (self.some_words(rng), Cost::from_ticks(limit));
        let begun = self.tower.with_board(|board| {
            let goals = FieldQuery::to_cheapest(
                sources.iter().map(|&(spot, ticks)| (spot, Cost::from_ticks(ticks))),
            );
            let start = FieldQuery::out_of(sources[0].0);
            match is_inward {
                true => Field::begin(board, goals.cost_limit(most).free_sources(are_freed), words),
                false => Field::begin(board, start.cost_limit(most).free_sources(are_freed), words),
            }
        });
        let filled = match begun {
            Ok(mut field) => self
                .finish(rng, |board, budget| Ok(field.step(board, budget)?.is_pending()))?
                .map(|()| field),
            Err(error) => Err(error),
        };
        let field = match filled {
            Err(Error::WorkspaceFull) if is_short => return Some("board: full"),
            Err(Error::GoalBlocked | Error::StartBlocked) if usable.is_empty() => return None,
            filled => filled.unwrap(),
        };
        assert!(!usable.is_empty());
        assert_eq!(costs, field.spots().map(|(spot, cost)| (spot, cost.ticks())).collect());

        let (&spot, &here) = rng.choice(&costs)?;
        let through = |next: Spot| {
            let price =
                if is_inward { self.tower.price(spot, next) } else { self.tower.price(next, spot) };
            Some(price? + costs.get(&next)?)
        };
        self.tower.with_board(|board| {
            let Some(next) = field.next_step(board, spot).unwrap() else {
                return assert!(sources.contains(&(spot, here)));
            };
            assert_eq!(through(next), Some(here));
            let others = costs
                .iter()
                .filter(|&(&it, &cost)| it != next && cost < here && self.tower.at(it) != 0);
            let second = field.next_free_step(board, spot, |it| it == next).unwrap();
            assert_eq!(
                second.map(|it| through(it).unwrap()),
                others.filter_map(|(&it, _)| through(it)).min()
            );
        });
        self.edit(rng);
        assert_eq!(self.tower.with_board(|board| field.cost(board, spot)), Err(Error::MapChanged));
        Some("board: field")
    }
}

/// Usually no limit, or else one on or just below a real cost.
fn some_limit(cost: Option<u64>, rng: &mut Rng) -> u64 {
    cost.filter(|_| rng.u8(..4) == 0).map_or(u64::MAX, |cost| cost.saturating_sub(rng.u64(..2)))
}

impl Player for Boards {
    fn act(&mut self, _: &mut Scene, rng: &mut Rng) -> Option<&'static str> {
        match rng.u8(..24) {
            0..3 => self.search(rng),
            3 => self.fill(rng),
            4 => {
                self.edit(rng);
                let mut ahead = self.kept.ahead().iter();
                let is_way = |from, to| self.tower.ways(from).iter().any(|way| way.0 == to);
                let end =
                    ahead.try_fold(self.kept.start(), |from, &to| is_way(from, to).then_some(to));
                assert_eq!(self.tower.with_board(|board| self.kept.is_open(board)), end.is_some());
                self.kept.advance().map(|_| "board: kept path")
            }
            _ => None,
        }
    }
}
