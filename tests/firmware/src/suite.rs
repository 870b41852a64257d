//! Baked queries, and the budgets that running them must keep.

use crate::meter::{instructions, stack_bytes};
use core::hint::black_box;
use waypost::plan::Algorithm;
use waypost::{Budget, Cost, Diagonal, Grid, PlannerIn, Query};

/// The most stack that a search may use, in bytes.
const MOST_STACK: usize = 512;
/// The most instructions that a `step` may take for each unit of its budget. The smallest budget
/// also pays for entering and leaving the search.
const MOST_PER_UNIT: [(Budget, u32); 3] =
    [(Budget(1), 4000), (Budget(10), 1500), (Budget(100), 1300)];

pub type Planner<'a> = PlannerIn<&'a mut [u32]>;

/// A map and its queries.
pub struct Suite {
    pub name: &'static str,
    pub map: Grid,
    /// The most that a search may take on average.
    pub most_instructions: u32,
    pub rows: &'static [Row],
}

/// A query and the host's answer.
pub struct Row {
    pub start: (u16, u16),
    pub goal: (u16, u16),
    /// The optimal cost under the strict rule.
    pub ticks: u32,
    /// The fewest steps with no diagonals.
    pub four_way_steps: u32,
    /// The legs of the path that the host finds, each as its steps above three bits of direction.
    pub legs: &'static [u16],
}

impl Row {
    pub fn query(&self, rule: Diagonal) -> Query {
        black_box(Query::new(self.start, self.goal).diagonal(rule))
    }
}

impl Suite {
    /// Runs every row whole and in slices, checks the costs, the stack and the bound on a step, and
    /// returns the mean instructions to find a path and read its waypoints.
    #[inline(never)]
    pub fn measure(
        &self,
        planner: &mut Planner,
        name: &str,
        algorithm: impl Algorithm + Copy,
        rule: Diagonal,
    ) -> u32 {
        let (mut total, mut stack, mut peak, mut worst) = (0, 0, 0, [0; MOST_PER_UNIT.len()]);
        for row in self.rows {
            let query = row.query(rule);
            let find = || {
                planner
                    .find(&self.map, algorithm, query)
                    .map(|path| path.waypoints().map(black_box).count())
            };
            total += u64::from(instructions(find).1);
            stack = stack.max(stack_bytes(&mut || {
                _ = black_box(planner.find(&self.map, algorithm, query).is_ok())
            }));
            peak = peak.max(planner.stats().peak_bytes);
            let cost = defmt::unwrap!(planner.path()).cost();
            let best = match rule {
                Diagonal::Never => Cost::steps(row.four_way_steps),
                _ => Cost::from_ticks(row.ticks.into()),
            };
            defmt::assert_eq!(cost, best);
            for ((budget, _), worst) in MOST_PER_UNIT.into_iter().zip(&mut worst) {
                *worst = self
                    .worst_step(planner, algorithm, query, budget)
                    .div_ceil(budget.0)
                    .max(*worst);
                defmt::assert_eq!(defmt::unwrap!(planner.path()).cost(), cost);
            }
        }
        let mean = (total / self.rows.len() as u64) as u32;
        defmt::println!(
            "{=str} {=str}: {} instructions a query, workspace {} B, stack {} B, worst instructions a unit at budgets 1, 10, 100: {}",
            self.name,
            name,
            mean,
            peak,
            stack,
            worst
        );
        defmt::assert!(stack <= MOST_STACK, "too much stack");
        defmt::assert!(
            worst.iter().zip(MOST_PER_UNIT).all(|(&worst, (_, most))| worst <= most),
            "a step is too long"
        );
        mean
    }

    /// Checks the `mean` that [`Suite::measure`] gave, and that each path is the host's.
    pub fn check_mean_and_paths(
        &self,
        mean: u32,
        planner: &mut Planner,
        algorithm: impl Algorithm + Copy,
    ) {
        defmt::assert!(
            mean <= self.most_instructions,
            "the most allowed is {}",
            self.most_instructions
        );
        for row in self.rows {
            let path =
                defmt::unwrap!(planner.find(&self.map, algorithm, row.query(Diagonal::Strict)));
            let legs = path.legs().map(|(direction, steps)| steps << 3 | direction as u16);
            defmt::assert!(
                path.start() == row.start.into() && legs.eq(row.legs.iter().copied()),
                "not the host's path"
            );
        }
    }

    #[inline(never)]
    fn worst_step(
        &self,
        planner: &mut Planner,
        algorithm: impl Algorithm,
        query: Query,
        budget: Budget,
    ) -> u32 {
        let (search, mut worst) = (defmt::unwrap!(planner.begin(&self.map, algorithm, query)), 0);
        while planner.is_pending() {
            worst = worst.max(instructions(|| planner.step(&self.map, &search, budget)).1);
        }
        worst
    }
}
