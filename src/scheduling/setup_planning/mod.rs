//! One period of production planning with setup times, by Miller, Nemhauser and Savelsbergh, "Facets, Algorithms, and
//! Polyhedral Characterizations for a Multi-item Production Planning Model with Setup Times".
//!
//! It is easy where all items have one demand and one setup time, and hard otherwise.
//!
//! For P items, `greedy` takes O(P²), and so does the certificate of the easy case. `extended-lp` solves one LP with
//! O(P²) variables, and `cutting-planes` separates in O(P² log P) for each round. `enumerate` tries O(P·2^P) plans.
//! `branch-and-cut` takes exponential time.
//!
//! ```
//! use certopt::scheduling::SetupPlanning;
//!
//! let answer = certopt::solve(&SetupPlanning::new(6, [[2, 1, 1, 3, 5], [4, 2, 0, 1, 2]]))?;
//! assert_eq!(answer.solution().unwrap().production, [0, 4]);
//! assert_eq!(answer.value(), Some(&11.into()));
//! # Ok::<(), certopt::Error>(())
//! ```

mod constant;
mod cuts;
mod generate;
mod lifting;
mod programs;
mod vertices;

pub use certopt_check::scheduling::setup_planning::*;
use certopt_check::{Certified, Label, Number};
pub use generate::Variant;
pub use lifting::lifted_cover;
pub use programs::cutting_plane_optimum;
pub use vertices::extreme_points;

use crate::Error;
use crate::engine::mip;
use crate::formats::Exchange;
use crate::solve::{Algorithm, Control, Kind, Marks, Proposal, Run, Solve};
use crate::words::{brief, counted, listed};

impl Solve for SetupPlanning {
    const ABOUT: &'static str =
        "the cheapest way to meet demands from stock or from one machine with setup times";
    const ALGORITHMS: &'static [Algorithm<Self>] = &[
        Algorithm {
            name: "branch-and-cut",
            about: "branches on the setups, with cover, lifted cover and reverse cover cuts",
            kind: Kind::Search,
            run: |instance, run| if_bounded(instance, || search(instance, from_stock(instance), run.control)),
        },
        Algorithm {
            name: "greedy",
            about: "one demand and one setup time, where it is the default: sorts the items by their savings; O(P^2)",
            kind: Kind::Exact,
            run: |instance, _| if_constant(instance, || Ok(constant::greedy(instance))),
        },
        Algorithm {
            name: "extended-lp",
            about: "one demand and one setup time: a vertex of the extended formulation",
            kind: Kind::Exact,
            run: |instance, run| if_constant(instance, || programs::extended(instance, run.control)),
        },
        Algorithm {
            name: "cutting-planes",
            about: "one demand and one setup time: the LP with all cover and reverse cover inequalities",
            kind: Kind::Exact,
            run: |instance, run| if_constant(instance, || programs::cutting_planes(instance, run.control)),
        },
        Algorithm {
            name: "enumerate",
            about: "tries the extreme points of up to 12 items, and has another method prove the best",
            kind: Kind::Search,
            run: enumerate,
        },
    ];
    type Settings = ();

    fn default_algorithm(&self) -> &'static Algorithm<Self> {
        &Self::ALGORITHMS[usize::from(self.constants().is_some())]
    }

    fn why(&self, answer: &Certified<Self>) -> String {
        match answer.certificate() {
            Some(Certificate::Multipliers(multipliers)) => format!(
                "Some best plan makes up to {} exactly at demand, and gives all other capacity to at most one more. For \
                 each such number, two multipliers bound the cost.",
                counted(multipliers.len() - 1, "item"),
            ),
            Some(Certificate::Tree(steps)) => {
                format!("A branch-and-cut tree of {} bounds every plan.", counted(steps.len(), "step"))
            }
            Some(&Certificate::Ray(item)) => format!(
                "The inventory of item {} has no limit, and each unit of it costs {}.",
                Label::new(item),
                brief(&self.items[item][4]),
            ),
            _ => "The plan meets each demand within the capacity.".into(),
        }
    }

    fn show(&self, Plan { setups, production, inventory, .. }: &Plan) -> String {
        let amount = |amounts: &[Number], item: usize| {
            format!("{} of item {}", brief(&amounts[item]), Label::new(item))
        };
        let stocked = (0..inventory.len()).filter(|&item| !inventory[item].is_zero());
        format!(
            "made: {}\nfrom inventory: {}",
            listed(setups.iter().map(|&item| amount(production, item))),
            listed(stocked.map(|item| amount(inventory, item))),
        )
    }

    fn mark_solution(&self, solution: &Self::Solution, marks: &mut Marks) {
        super::mark_schedule(self, solution, marks);
    }
}

type Proposed = Result<Proposal<SetupPlanning>, Error>;

/// Sets up these items and makes these amounts of them. The rest of each demand comes from inventory.
fn plan(instance: &SetupPlanning, made: impl IntoIterator<Item = (usize, Number)>) -> Plan {
    let (mut setups, mut production) = (Vec::new(), vec![Number::ZERO; instance.items.len()]);
    for (item, amount) in made {
        setups.push(item);
        production[item] = amount;
    }
    setups.sort_unstable();
    let rest = instance.items.iter().zip(&production).map(|(item, made)| (&item[0] - made).max(Number::ZERO));
    let inventory = rest.collect();
    Plan::new(setups, production, inventory)
}

fn from_stock(instance: &SetupPlanning) -> Plan {
    plan(instance, [])
}

/// A plan as a point of the model.
fn point_of(Plan { setups, production, inventory, .. }: &Plan) -> Vec<Number> {
    let mut point: Vec<Number> = production
        .iter()
        .zip(inventory)
        .flat_map(|(made, stocked)| [made.clone(), Number::ZERO, stocked.clone()])
        .collect();
    setups.iter().for_each(|item| point[3 * item + 1] = Number::ONE);
    point
}

/// The plan of an integral point of the model.
fn plan_at(instance: &SetupPlanning, point: &[Number]) -> Plan {
    let set_up = point.chunks(3).enumerate().filter(|(_, own)| own[1].is_positive());
    plan(instance, set_up.map(|(item, own)| (item, own[0].clone())))
}

fn if_bounded(instance: &SetupPlanning, solve: impl FnOnce() -> Proposed) -> Proposed {
    match instance.items.iter().position(|item| item[4].is_negative()) {
        Some(item) => Ok(Proposal::new(from_stock(instance), Certificate::Ray(item))),
        None => solve(),
    }
}

fn if_constant(instance: &SetupPlanning, solve: impl FnOnce() -> Result<Plan, Error>) -> Proposed {
    constant::require(instance)?;
    if_bounded(instance, || Ok(Proposal::new(solve()?, constant::multipliers(instance))))
}

fn search(instance: &SetupPlanning, start: Plan, control: &Control) -> Proposed {
    let mut separator = cuts::Separator::new(instance, control);
    let mut separate = |point: &[Number]| separator.rows(point);
    let finding = mip::solve(&instance.model(), Some(point_of(&start)), Some(&mut separate), control);
    Proposal::from_search(finding, |point| plan_at(instance, point), Certificate::Tree)
}

fn enumerate(instance: &SetupPlanning, run: &Run) -> Proposed {
    let best = vertices::cheapest(instance)?;
    match instance.constants() {
        Some(_) => if_constant(instance, || Ok(best)),
        None => if_bounded(instance, || search(instance, best, run.control)),
    }
}

impl Exchange for SetupPlanning {}
