//! Fleiner, "A Matroid Generalization of the Stable Matching Polytope".

use certopt::matroids::matroid_kernel::{Settings, Side, greedy_basis, join, meet};
use certopt::matroids::{
    Elements, KernelPolytopeMembership, Matroid, MatroidIntersection, MatroidKernel, StableMatching,
};
use certopt::programs::{Constraint, Model, Simplex, Variable};
use certopt::{Number, Options, Sense, Status};
use certopt_check::Checker;

use super::{assert_refused, case, generated};

type Sets = Vec<Vec<usize>>;

fn subsets(count: usize) -> Sets {
    (0..1 << count).map(|bits| (0..count).filter(|element| bits >> element & 1 == 1).collect()).collect()
}

/// Instances without weights or forbidden elements, each with all its kernels.
fn with_kernels(size: usize, count: u64) -> impl Iterator<Item = (MatroidKernel, Sets)> {
    generated::<MatroidKernel>(size, count).map(|mut problem| {
        (problem.weights, problem.forbidden) = (None, Vec::new());
        let checker = Checker::new(&problem).unwrap();
        let mut kernels = subsets(problem.elements);
        kernels.retain(|set| checker.evaluate(&Elements::new(set.clone())).is_ok());
        (problem, kernels)
    })
}

#[test]
fn kernels_form_a_lattice_with_equal_sizes_and_spans() {
    let mut incomparable = 0;
    for (problem, kernels) in with_kernels(10, 120) {
        let best = [Side::A, Side::B].map(|side| {
            let mut options = Options::<Settings>::default();
            options.settings.best = Some(side);
            certopt::solve_with(&problem, &options).unwrap().solution().unwrap().elements.clone()
        });
        for (first, second) in
            kernels.iter().flat_map(|first| kernels.iter().map(move |second| (first, second)))
        {
            let (upper, lower) =
                (join(&problem, first, second).unwrap(), meet(&problem, first, second).unwrap());
            // A basis of the union that is no larger than either kernel means equal spans.
            assert_eq!([second.len(), upper.len(), lower.len()], [first.len(); 3]);
            let [mut before, mut after] = [[&first[..], second].concat(), [&upper[..], &lower].concat()];
            before.sort_unstable();
            after.sort_unstable();
            assert_eq!(before, after, "identity (11)");
            incomparable += usize::from(upper != *first && upper != *second);
        }
        let all = kernels.concat();
        assert_eq!([Side::A, Side::B].map(|side| greedy_basis(&problem, side, &all).unwrap()), best);
    }
    assert!(incomparable > 0);
}

/// The optimum of `weights` over the points x >= 0 that are 0 on `zeros` and keep the rows.
fn optimum(sense: Sense, weights: &[i64], zeros: &[usize], rows: impl Iterator<Item = Constraint>) -> Number {
    let mut model = Model::new(sense);
    for (element, &weight) in weights.iter().enumerate() {
        model.add_variable(weight, Variable::between(0, if zeros.contains(&element) { 0 } else { 1 }));
    }
    model.constraints.extend(rows);
    Simplex::new(model).solve().unwrap().optimal().unwrap().value
}

#[test]
fn blockers_and_antiblockers_describe_the_polyhedra() {
    let instances = with_kernels(7, 60).filter(|(_, kernels)| kernels.len() > 1);
    for (seed, (problem, kernels)) in (1..).zip(instances) {
        let (count, size) = (problem.elements, kernels[0].len() as i64);
        let shared =
            |set: &[usize], kernel: &[usize]| set.iter().filter(|&element| kernel.contains(element)).count();
        let meeting = |test: fn(usize) -> bool| -> Sets {
            subsets(count)
                .into_iter()
                .filter(|set| kernels.iter().all(|kernel| test(shared(set, kernel))))
                .collect()
        };
        let (blockers, antiblockers) = (meeting(|shared| shared >= 1), meeting(|shared| shared <= 1));
        let unused: Vec<usize> = (0..count).filter(|element| !kernels.concat().contains(element)).collect();
        let weights: Vec<i64> =
            (0..count as i64).map(|element| (element * element * 7 + seed * element + seed) % 11).collect();
        let weigh = |sets: &Sets| -> Vec<i64> {
            sets.iter().map(|set| set.iter().map(|&at| weights[at]).sum()).collect()
        };
        let least = |sets: &Sets| weigh(sets).into_iter().min().unwrap();
        let most = |sets: &Sets| weigh(sets).into_iter().max().unwrap();
        let covering = |sets: &Sets| sets.clone().into_iter().map(|set| Constraint::sum(set).at_least(1));
        let packing = |sets: &Sets| sets.clone().into_iter().map(|set| Constraint::sum(set).at_most(1));
        let total = || Constraint::sum(0..count);

        assert_eq!(optimum(Sense::Min, &weights, &[], covering(&kernels)), least(&blockers), "(14)");
        assert_eq!(optimum(Sense::Max, &weights, &[], packing(&kernels)), most(&antiblockers), "(15)");
        assert_eq!(optimum(Sense::Min, &weights, &[], covering(&blockers)), least(&kernels), "(18)");
        assert_eq!(optimum(Sense::Max, &weights, &unused, packing(&antiblockers)), most(&kernels), "(19)");
        for (sense, expected) in [(Sense::Min, least(&kernels)), (Sense::Max, most(&kernels))] {
            let rows = covering(&blockers).chain([total().at_most(size)]);
            assert_eq!(optimum(sense, &weights, &[], rows), expected, "(20)");
            let rows = packing(&antiblockers).chain([total().at_least(size)]);
            assert_eq!(optimum(sense, &weights, &unused, rows), expected, "(21)");
            // A cone is known by its section at the size of a kernel.
            let excess = |set: &Vec<usize>| {
                Constraint::new(
                    (0..count).map(|element| (element, size * i64::from(set.contains(&element)) - 1)),
                )
            };
            let rows = blockers.iter().map(|set| excess(set).at_least(0)).chain([total().equal_to(size)]);
            assert_eq!(optimum(sense, &weights, &[], rows), expected, "(22)");
            let rows = antiblockers.iter().map(|set| excess(set).at_most(0)).chain([total().equal_to(size)]);
            assert_eq!(optimum(sense, &weights, &unused, rows), expected, "(23)");
        }
    }
}

#[test]
fn a_loop_lies_in_no_kernel() {
    let none = Matroid::Uniform { rank: 0 };
    let question = KernelPolytopeMembership::new(1, none.clone(), none, vec![0], vec![0], vec![Number::ONE]);
    assert_eq!(certopt::solve(&question).unwrap().status(), Status::Infeasible);
}

#[test]
fn rothblums_program_needs_unit_capacities() {
    assert_refused("lp", &case::<StableMatching>("many-to-many-parallel"), "every capacity to be 1");
}

#[test]
fn an_intersection_lists_long_circuits_only_for_a_search_and_within_a_limit() {
    let uniform = |rank| Matroid::Uniform { rank };
    let spanned = MatroidIntersection::new(10_000, uniform(5000), uniform(6000), None);
    assert_eq!(certopt::solve(&spanned).unwrap().value(), Some(&5000.into()));
    let blocks = vec![(0..10_000).collect(), vec![10_000]];
    let with_a_free_element = Matroid::Partition { blocks, capacities: vec![5000, 1] };
    let searched = MatroidIntersection::new(10_001, with_a_free_element, uniform(5000), None);
    assert_refused("weight-splitting", &searched, "circuits in A are 20005000");
}
