//! The Chvátal-Gomory cuts of section 2 in Iyengar and Çezik's paper.

use certopt_check::{Checker, Number, Sense};

use super::disjunction::SplitCut;
use super::region::{Blocks, Region, Steps};
use super::{BinarySdp, Certificate, Rule};
use crate::Error;
use crate::engine::linear::costs_of;
use crate::engine::lp::approximate::rounded;
use crate::engine::sdp::exact::parts;
use crate::engine::sdp::rational::{reciprocal, simplest_near};
use crate::engine::sdp::{Affine, USUAL_GAP, eigenpairs, largest_magnitude};
use crate::programs::model::Terms;
use crate::programs::{Constraint, Model};
use crate::solve::Control;

/// The cut of Lemma 5 for the matrix Z that is the sum of `weight` z zᵀ over some vectors z. With only binary variables
/// it is ⌊Z•F₀⌋ + Σ ⌈Z•Fⱼ⌉ xⱼ >= 0. A continuous variable counts from its lower bound.
pub fn chvatal_gomory_cut(program: &BinarySdp, squares: &[(Number, Rule)]) -> Result<Constraint, Error> {
    Checker::new(program).map_err(Error::Invalid)?;
    let mut function = Affine::default();
    for (weight, rule) in squares {
        if weight.is_negative() {
            return Err(Error::Usage(format!("the weight {weight} of a square is negative")));
        }
        function
            .add_multiple(weight, &function_of(rule.constraint(&program.blocks).map_err(Error::Invalid)?));
    }
    let Affine { constant, terms } = Rounded::of(&program.model, &function).cut;
    Ok(Constraint::new(terms).at_least(-constant))
}

/// Lemma 2: in a [`tour_model`](super::tour_model), these nodes have fewer edges among them than nodes, unless they are
/// all.
pub fn subtour_cut(tours: &BinarySdp, nodes: &[usize]) -> Result<Constraint, Error> {
    chvatal_gomory_cut(
        tours,
        &[(reciprocal(&2.into()), Rule::new(0, nodes.iter().map(|&node| (node, Number::ONE)).collect()))],
    )
}

/// Lemma 4: a triangle inequality of a [`max_cut_model`](super::max_cut_model), for three nodes with the signs 1 or -1.
pub fn triangle_cut(cuts: &BinarySdp, nodes: [(usize, i8); 3]) -> Result<Constraint, Error> {
    chvatal_gomory_cut(
        cuts,
        &[(reciprocal(&4.into()), Rule::new(0, nodes.map(|(node, sign)| (node, sign.into())).into()))],
    )
}

/// Lemmas 6 and 7 with the function ⌊λ_min⌋ give no more than this: the cut of a unit vector for the least eigenvalue
/// of a block's constant.
pub fn least_eigenvalue_cut(program: &BinarySdp, block: usize) -> Result<Constraint, Error> {
    Checker::new(program).map_err(Error::Invalid)?;
    let own = program
        .blocks
        .get(block..=block)
        .ok_or_else(|| Error::Usage(format!("there is no block {block}")))?;
    let constant =
        Blocks::new(&program.model, own, 0.0)?
            .program
            .matrix_at(&vec![Number::ZERO; program.model.variables.len()]);
    let parts: Vec<_> = parts(&constant).collect();
    let pairs = parts.iter().map(|part| (&part.rows[..], eigenpairs(part.to_floats()).swap_remove(0)));
    let empty_row = (0..own[0].size).find(|row| parts.iter().all(|part| !part.rows.contains(row)));
    let least = pairs
        .chain(empty_row.iter().map(|row| (std::slice::from_ref(row), (0.0, vec![1.0]))))
        .min_by(|a, b| a.1.0.total_cmp(&b.1.0));
    let vector: Terms = least
        .into_iter()
        .flat_map(|(rows, (_, vector))| rows.iter().copied().zip(simplified(&vector)))
        .collect();
    let length = Number::dot(vector.iter().map(|(_, value)| (value, value)));
    chvatal_gomory_cut(
        program,
        &[(Number::ONE.checked_div(&length).unwrap_or_default(), Rule::new(block, vector))],
    )
}

fn simplified(vector: &[f64]) -> Vec<Number> {
    let largest = largest_magnitude(vector);
    vector.iter().map(|entry| simplest_near(entry / largest, 1e-9)).collect()
}

/// A checked bound within about 10⁻⁶ of the relaxation's optimum, in which no variable must be an integer. `None` says
/// that the relaxation has no point.
pub fn relaxation_bound(program: &BinarySdp) -> Result<Option<Number>, Error> {
    let mut relaxed = program.clone();
    relaxed.model.variables.iter_mut().for_each(|variable| variable.integer = false);
    let checker = Checker::new(&relaxed).map_err(Error::Invalid)?;
    let (blocks, mut steps) =
        (Blocks::new(&program.model, &program.blocks, 1e-10)?, Steps::new(&program.model));
    let region = Region::new(&blocks, &program.model);
    if region.crossed_bounds().is_some() {
        return Ok(None);
    }
    steps.add_leaf(&region.relax(&costs_of(&program.model), USUAL_GAP, &Control::default())?.1);
    Ok(match checker.bound(&Certificate::Tree(steps.steps)).map_err(Error::of_own_answer)? {
        certopt_check::Bound::Value(bound) => Some(bound),
        _ => None,
    })
}

/// Lemma 3: a sum of binary variables is at most its greatest value over the relaxation, rounded down. In a
/// [`stable_set_model`](super::stable_set_model) that gives the inequality of a clique, an odd hole or an odd antihole.
pub fn rounded_cut(program: &BinarySdp, variables: &[usize]) -> Result<Constraint, Error> {
    let mut sum = program.clone();
    (sum.model.sense, sum.model.offset) = (Sense::Max, Number::ZERO);
    sum.model.objective = vec![Number::ZERO; sum.model.variables.len()];
    for &variable in variables {
        if !program.model.variables.get(variable).is_some_and(|variable| variable.integer) {
            return Err(Error::Usage(format!("there is no binary variable {variable}")));
        }
        sum.model.objective[variable] += Number::ONE;
    }
    Ok(Constraint::sum(variables.iter().copied())
        .at_most(relaxation_bound(&sum)?.map_or(-Number::ONE, |most| most.floor())))
}

fn function_of(row: Constraint) -> Affine {
    Affine::new(-row.lower.unwrap_or_default(), row.terms)
}

/// The mixed rounding of a function that is not negative.
struct Rounded {
    /// It is not negative either.
    cut: Affine,
    /// Its integer part, which is at most -1 or at least 0.
    split: Affine,
}

impl Rounded {
    fn of(model: &Model, function: &Affine) -> Self {
        let lower = |variable: usize| model.variables[variable].lower.clone().unwrap_or_default();
        let constant =
            &function.constant + function.terms.iter().map(|(&at, value)| value * lower(at)).sum::<Number>();
        let (integer, continuous): (Terms, Terms) =
            function.terms.clone().into_iter().partition(|&(at, _)| model.variables[at].integer);
        let split = Affine::new(constant.floor(), integer.into_iter().map(|(at, value)| (at, value.ceil())));
        let (mut cut, factor) = (split.clone(), reciprocal(&(Number::ONE + constant.floor() - constant)));
        for (at, value) in continuous.into_iter().filter(|(_, value)| value.is_positive()) {
            cut.add_multiple(&(value * &factor), &Affine::new(-lower(at), [(at, Number::ONE)]));
        }
        Self { cut, split }
    }
}

/// The paper gives no way to separate these cuts. This tries the eigenvectors of the small eigenvalues at the point,
/// scaled and rounded to small integers, and gives the cut that is broken most.
pub(super) fn separate(region: &Region, point: &[Number]) -> Result<Option<SplitCut>, Error> {
    const MOST_VECTORS: usize = 3;
    let (matrix, mut rules) = (region.blocks.program.matrix_at(point), Vec::new());
    for part in parts(&matrix) {
        for (_, vector) in eigenpairs(part.to_floats()).into_iter().take(MOST_VECTORS) {
            let largest = largest_magnitude(&vector);
            for scale in [0.7, 1.0, 2.0] {
                rules.push(
                    region
                        .blocks
                        .rule(&part.rows, vector.iter().map(|entry| rounded(scale * entry / largest))),
                );
            }
        }
    }
    rules.sort();
    rules.dedup();
    let roundings = rules.into_iter().flat_map(|rule| {
        let function = function_of(region.blocks.row(&rule));
        [1, 2, 4].map(|divisor| {
            (Rounded::of(&region.model, &function.times(&reciprocal(&divisor.into()))), rule.clone())
        })
    });
    let least_violation = -reciprocal(&20.into());
    let broken = roundings
        .map(|(rounded, rule)| (rounded.cut.at(point), rounded, rule))
        .filter(|(value, ..)| *value < least_violation);
    let Some((_, Rounded { cut, split }, rule)) = broken.min_by(|first, second| first.0.cmp(&second.0))
    else {
        return Ok(None);
    };
    let coefficients = (0..point.len()).map(|at| cut.terms.get(&at).cloned().unwrap_or_default()).collect();
    SplitCut::derive(
        region,
        coefficients,
        Constraint::new(split.terms),
        -split.constant - Number::ONE,
        [&[rule], &[]],
    )
    .map(Some)
}
