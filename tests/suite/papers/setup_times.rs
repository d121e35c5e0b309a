//! Miller, Nemhauser and Savelsbergh, "Facets, Algorithms, and Polyhedral Characterizations for a Multi-item Production
//! Planning Model with Setup Times".

use certopt::Number;
use certopt::programs::Constraint;
use certopt::scheduling::SetupPlanning;
use certopt::scheduling::setup_planning::{
    Plan, Rule, Variant, cutting_plane_optimum, extreme_points, lifted_cover,
};
use certopt_check::Checker;

use super::{assert_refused, by, generated, generated_as, number};

/// Items with these demands and setup times, and no costs.
fn needs(capacity: i64, items: &[(i64, i64)]) -> SetupPlanning {
    SetupPlanning::new(capacity, items.iter().map(|&(demand, setup)| [demand, setup, 0, 0, 0]))
}

fn point(plan: &Plan) -> Vec<Number> {
    let own = |item: usize| {
        [
            plan.production[item].clone(),
            u8::from(plan.setups.contains(&item)).into(),
            plan.inventory[item].clone(),
        ]
    };
    (0..plan.production.len()).flat_map(own).collect()
}

fn slack(row: &Constraint, point: &[Number]) -> Number {
    Number::dot(row.terms.iter().map(|(variable, factor)| (factor, &point[*variable])))
        - row.lower.as_ref().unwrap()
}

fn is_valid(instance: &SetupPlanning, row: &Constraint) -> bool {
    extreme_points(instance).unwrap().all(|plan| !slack(row, &point(&plan)).is_negative())
}

/// Whether the row is valid, and its tight points and rays span a hyperplane.
fn is_facet(instance: &SetupPlanning, row: &Constraint) -> bool {
    let width = 3 * instance.items.len();
    let tight = extreme_points(instance)
        .unwrap()
        .map(|plan| point(&plan))
        .filter(|point| slack(row, point).is_zero());
    let free = (2..width)
        .step_by(3)
        .filter(|stock| row.terms.iter().all(|term| term.0 != *stock || term.1.is_zero()));
    let rays = free.map(|stock| (0..=width).map(|at| u8::from(at == stock).into()).collect());
    let mut basis: Vec<(usize, Vec<Number>)> = Vec::new();
    for mut vector in tight.map(|point| [point, vec![Number::ONE]].concat()).chain(rays) {
        for (lead, other) in &basis {
            let factor = vector[*lead].checked_div(&other[*lead]).unwrap();
            vector.iter_mut().zip(other).for_each(|(entry, other)| *entry -= other * &factor);
        }
        basis.extend(vector.iter().position(|entry| !entry.is_zero()).map(|lead| (lead, vector)));
    }
    basis.len() == width && is_valid(instance, row)
}

#[test]
fn proposition_8_is_false() {
    let first = needs(5, &[(2, 0), (1, 2), (4, 2), (3, 2)]);
    let row = lifted_cover(&first, &[0, 1], &[2], &[3]).unwrap().constraint();
    let plan =
        Plan::new(vec![3], [0, 0, 0, 3].map(Number::from).into(), [2, 1, 4, 0].map(Number::from).into());
    Checker::new(&first).unwrap().evaluate(&plan).unwrap();
    assert_eq!((row.lower.clone(), slack(&row, &point(&plan))), (Some(7.into()), number("-1/6")));
    let second = needs(7, &[(4, 0), (3, 1), (8, 1), (7, 2), (1, 1)]);
    assert!(!is_valid(&second, &lifted_cover(&second, &[0, 1], &[2, 3], &[4]).unwrap().constraint()));
}

#[test]
fn a_last_item_is_made_only_if_its_setup_fits_and_still_needs_inventory() {
    for algorithm in ["greedy", "extended-lp", "cutting-planes", "branch-and-cut", "enumerate"] {
        assert_eq!(
            by(algorithm, &SetupPlanning::new(8, [[2, 4, 4, 2, 4], [2, 4, 4, 1, 0]])).value(),
            Some(&8.into())
        );
        assert_eq!(by(algorithm, &SetupPlanning::new(1, [[5, 0, 4, 9, 4]])).value(), Some(&20.into()));
    }
    assert_refused("greedy", &needs(5, &[(1, 1), (2, 1)]), "one demand and one setup time");
    assert_refused("extended-lp", &needs(5, &[(0, 0)]), "a positive demand or setup time");
    assert_refused("enumerate", &needs(5, &[(1, 1); 13]), "above the limit of 12");
}

#[test]
fn the_lp_of_theorem_1_has_the_value_of_the_best_plan() {
    let mut variant = Variant::default();
    variant.constant = Some(true);
    let mut compared = 0;
    for instance in generated_as::<SetupPlanning>(7, 100, variant) {
        if let Ok(vertex) = cutting_plane_optimum(&instance) {
            assert_eq!(Some(&vertex.value), by("greedy", &instance).value(), "{instance:?}");
            compared += 1;
        }
    }
    assert!(compared >= 70);
}

#[test]
fn covers_and_reverse_covers_keep_every_extreme_point() {
    for instance in generated::<SetupPlanning>(4, 40) {
        let count = instance.items.len();
        for split in 1..=count {
            let (set, others) = (Vec::from_iter(0..split), Vec::from_iter(split..count));
            let rows = [Rule::Cover(set.clone()), Rule::ReverseCover(set, others)]
                .map(|rule| instance.row(&rule).ok());
            let [Some(row)] = &rows.into_iter().filter(Option::is_some).collect::<Vec<_>>()[..] else {
                panic!("a set is either a cover or a reverse cover");
            };
            assert!(is_valid(&instance, row), "{instance:?}");
        }
    }
}

#[test]
fn the_facets_of_propositions_1_5_7_9_and_10() {
    let four = needs(12, &[(6, 2), (5, 1), (3, 1), (2, 2)]);
    for rule in [Rule::Demand(0), Rule::ReverseCover(vec![1], vec![0, 2]), Rule::Cover(vec![0, 1])] {
        assert!(is_facet(&four, &four.row(&rule).unwrap()), "{rule:?}");
    }
    assert!(!is_facet(&four, &four.row(&Rule::Cover(vec![0, 1, 2, 3])).unwrap()));
    let ninth = needs(12, &[(6, 2), (5, 1), (7, 1), (2, 2)]);
    assert!(is_facet(&ninth, &lifted_cover(&ninth, &[0, 1], &[2], &[]).unwrap().constraint()));
    let tenth = needs(10, &[(4, 2), (5, 1), (4, 2), (2, 2)]);
    assert!(is_facet(&tenth, &lifted_cover(&tenth, &[0, 1], &[2], &[3]).unwrap().constraint()));
}

#[test]
fn proposition_10_fails_if_the_first_item_needs_more_than_the_second() {
    let uneven = needs(12, &[(6, 2), (5, 1), (4, 2), (2, 2)]);
    let row = |lifted: &[usize]| lifted_cover(&uneven, &[0, 1], lifted, &[3]).unwrap().constraint();
    assert!(is_facet(&uneven, &row(&[])));
    assert!(is_valid(&uneven, &row(&[2])) && !is_facet(&uneven, &row(&[2])));
}
