//! The values of submodular and bisubmodular functions, as the solvers compute them.

use certopt_check::Number;
use certopt_check::matchings::weighted_matching::{Goal, WeightedMatching};
use certopt_check::matroids::{BisubmodularTerm, DeltaMatroid, FeasibleSets, Matroid, SubmodularTerm};

use super::independent::empty_set;
use super::linear::VectorBasis;

/// A function of a sign 1, 0 or -1 for each element.
pub(super) type Signed<'a> = Box<dyn FnMut(&[i8]) -> Number + 'a>;

/// A function of a flag for each element.
pub(super) type Unsigned<'a> = Box<dyn FnMut(&[bool]) -> Number + 'a>;

/// The sum of valid terms.
pub(super) fn submodular(terms: &[SubmodularTerm], elements: usize) -> Unsigned<'_> {
    let mut terms: Vec<Unsigned> = terms.iter().map(|term| submodular_term(term, elements)).collect();
    Box::new(move |set| terms.iter_mut().map(|term| term(set)).sum())
}

/// The sum of valid terms.
pub(super) fn bisubmodular(terms: &[BisubmodularTerm], elements: usize) -> Signed<'_> {
    let mut terms: Vec<Signed> = terms.iter().map(|term| bisubmodular_term(term, elements)).collect();
    Box::new(move |signs| terms.iter_mut().map(|term| term(signs)).sum())
}

fn weight(weights: &[Number], is_counted: impl Fn(usize) -> bool) -> Number {
    (0..weights.len()).filter(|&index| is_counted(index)).map(|index| &weights[index]).sum()
}

fn submodular_term(term: &SubmodularTerm, elements: usize) -> Unsigned<'_> {
    match term {
        SubmodularTerm::Constant { value } => Box::new(|_| value.clone()),
        SubmodularTerm::Modular { weights } => Box::new(|set| weight(weights, |element| set[element])),
        SubmodularTerm::Cut { arcs } => Box::new(|set| {
            arcs.iter().filter_map(|(u, v, weight)| (set[*u] && !set[*v]).then_some(weight)).sum()
        }),
        SubmodularTerm::Coverage { sets, weights } => {
            Box::new(|set| weight(weights, |index| sets[index].iter().any(|&element| set[element])))
        }
        SubmodularTerm::Concave { weights, pieces } => Box::new(|set| {
            let total = weight(weights, |element| set[element]);
            pieces.iter().map(|piece| &piece.1 + &total * &piece.0).min().expect("there is a piece")
        }),
        SubmodularTerm::Rank { matroid, scale } => {
            let mut rank = matroid_rank(matroid, elements);
            Box::new(move |set| scale * rank(set))
        }
        SubmodularTerm::Table { support, values } => Box::new(|set| {
            values[(0..support.len()).map(|place| usize::from(set[support[place]]) << place).sum::<usize>()]
                .clone()
        }),
        SubmodularTerm::Oracle(oracle) => Box::new(|set| oracle.value(set)),
        _ => unreachable!("both packages know the same terms"),
    }
}

fn bisubmodular_term(term: &BisubmodularTerm, elements: usize) -> Signed<'_> {
    match term {
        BisubmodularTerm::Constant { value } => Box::new(|_| value.clone()),
        BisubmodularTerm::Unary { plus, minus } => Box::new(|signs| {
            weight(plus, |element| signs[element] > 0) + weight(minus, |element| signs[element] < 0)
        }),
        BisubmodularTerm::Bidirected { edges } => Box::new(|signs| {
            let times =
                |&(u, a, v, b, _): &(usize, i8, usize, i8, _)| usize::try_from(a * signs[u] + b * signs[v]);
            edges.iter().flat_map(|edge| std::iter::repeat_n(&edge.4, times(edge).unwrap_or(0))).sum()
        }),
        BisubmodularTerm::Lift { terms } => lift(submodular(terms, elements), elements),
        BisubmodularTerm::DeltaRank { delta_matroid, scale } => {
            let mut rank = delta_rank(delta_matroid, elements);
            Box::new(move |signs| scale * rank(signs))
        }
        BisubmodularTerm::Table { support, values } => Box::new(move |signs| {
            let digit = |element: usize| usize::try_from(signs[element]).unwrap_or(2);
            values[(0..)
                .zip(support)
                .map(|(place, &element)| 3_usize.pow(place) * digit(element))
                .sum::<usize>()]
            .clone()
        }),
        BisubmodularTerm::Oracle(oracle) => Box::new(|signs| oracle.value(signs)),
        _ => unreachable!("both packages know the same terms"),
    }
}

fn positive(signs: &[i8]) -> Vec<bool> {
    signs.iter().map(|sign| sign.is_positive()).collect()
}

fn lift(mut function: Unsigned<'_>, elements: usize) -> Signed<'_> {
    let whole = function(&vec![true; elements]);
    Box::new(move |signs| {
        let not_negative: Vec<bool> = signs.iter().map(|sign| !sign.is_negative()).collect();
        function(&positive(signs)) + function(&not_negative) - &whole
    })
}

fn matroid_rank(matroid: &Matroid, elements: usize) -> Unsigned<'_> {
    let mut basis = empty_set(matroid, elements);
    Box::new(move |set| basis.greedy(&mut (0..elements).filter(|&element| set[element])).len().into())
}

/// The greatest sum of signs over a feasible set.
pub(super) fn delta_rank(delta_matroid: &DeltaMatroid, elements: usize) -> Signed<'_> {
    let total =
        |signs: &[i8], set: &[usize]| set.iter().map(|&element| Number::from(signs[element])).sum::<Number>();
    let mut untwisted: Signed = match &delta_matroid.sets {
        FeasibleSets::Explicit { feasible } => Box::new(move |signs| {
            feasible.iter().map(|set| total(signs, set)).max().expect("some set is feasible")
        }),
        FeasibleSets::Independent { matroid } => {
            let mut rank = matroid_rank(matroid, elements);
            Box::new(move |signs| rank(&positive(signs)))
        }
        FeasibleSets::Bases { matroid } => lift(matroid_rank(matroid, elements), elements),
        FeasibleSets::Matching { edges } => Box::new(move |signs| {
            let gains = edges.iter().map(|&(u, v)| (u, v, signs[u] + signs[v])).filter(|edge| edge.2 > 0);
            let best = crate::solve(&WeightedMatching::new(elements, gains, Goal::MaxWeight));
            best.ok().and_then(|best| best.value().cloned()).expect("a valid graph has a heaviest matching")
        }),
        &FeasibleSets::Matrix { field, ref rows } => Box::new(move |signs| {
            let (mut basis, all) = (VectorBasis::new(field), 0..elements);
            let column = |v: usize| {
                all.clone().filter(|&u| signs[u] >= 0).map(|u| rows[u][v].clone()).collect::<Vec<_>>()
            };
            all.clone().filter(|&v| signs[v] > 0 && basis.insert(&column(v))).count().into()
        }),
        _ => unreachable!("both packages know the same delta-matroids"),
    };
    Box::new(move |signs| {
        let mut twisted = signs.to_vec();
        delta_matroid.twist.iter().for_each(|&element| twisted[element] *= -1);
        untwisted(&twisted) + total(signs, &delta_matroid.twist)
    })
}
