//! Perfect three-dimensional matchings. The proof is in `proofs-notes/scheduling/three_dimensional_matching.md`.

use super::slots::deadline_model;
use crate::pieces::premises::{over, require_model_size};
use crate::pieces::shape::{each, in_range, require_at_least, require_indices, require_length};
use crate::programs::tree::{self, NoRule, Step};
use crate::programs::{Constraint, Model, Variable};
use crate::rejection::{ensure, faults};
use crate::schema::record;
use crate::{Bound, Number, Problem, Rejection, Sense, Tolerance, data};

/// The `times` and the `due` dates of an instance of `preemptive-unrelated`.
pub type DueJobs = (Vec<Vec<Option<Number>>>, Vec<Number>);

record! {
    /// Do some of the triples cover each element of three sets exactly once?
    pub struct ThreeDimensionalMatching {
        /// The number of elements in each set, at least 1.
        pub size: usize,
        /// `[u, v, w]` for each triple: an element of each set. Triples may repeat.
        pub triples: Vec<[usize; 3]>,
    }
}

record! {
    /// A perfect matching.
    pub struct Triples {
        /// The indices of its triples.
        pub triples: Vec<usize>,
    }
}

data! {
    /// Why there is no perfect matching.
    pub enum Certificate {
        /// The number of triples, which is below the size.
        TooFew(usize),
        /// The steps of a branch-and-cut tree which shows that the set-partitioning model has no solution.
        Tree(Vec<Step>),
        /// The steps of a tree which shows that Sitters's scheduling instance has too many late jobs.
        LateJobs(Vec<Step>),
    }
}

faults! {
    /// How an answer about a matching can be wrong.
    pub enum Fault {
        #[error("the element {element} of set {set} is covered twice")]
        CoveredTwice { set: usize, element: usize },
        #[error("{triples} triples are not too few for the size {size}")]
        EnoughTriples { triples: usize, size: usize },
        #[error("{triples} triples are too few for the size {size}, so there is no matching to look for")]
        TooFewTriples { triples: usize, size: usize },
        #[error("the tree proves only {0}, which a matching allows")]
        NotRefuted(Bound),
    }
}

impl ThreeDimensionalMatching {
    /// How many triples a matching leaves out. It fails if there are too few, so the size is then safe to
    /// allocate by.
    pub fn spare_triples(&self) -> Result<usize, Rejection> {
        let (triples, size) = (self.triples.len(), self.size);
        Ok(triples.checked_sub(size).ok_or(Fault::TooFewTriples { triples, size })?)
    }

    /// The model of a valid instance: a binary for each triple, and a row for each element.
    pub fn model(&self) -> Result<Model, Rejection> {
        self.spare_triples()?;
        let mut model = Model::new(Sense::Min);
        let mut covering = vec![Vec::new(); 3 * self.size];
        for triple in &self.triples {
            let chosen = model.add_variable(0, Variable::binary());
            (0..3).for_each(|set| covering[set * self.size + triple[set]].push(chosen));
        }
        model.constraints.extend(covering.into_iter().map(|triples| Constraint::sum(triples).equal_to(1)));
        Ok(model)
    }

    /// Theorem 1 of Sitters, for a valid instance. Machine `set * size + element` stands for an element. After a job
    /// for each triple comes one for each element of the sets 1 and 2, which holds its machine until time 1 or 2.
    pub fn as_late_jobs(&self) -> Result<DueJobs, Rejection> {
        self.spare_triples()?;
        let (size, p) = (self.size, 3 * self.size + 3);
        require_model_size(&[self.triples.len() + 2 * size, 3 * size])?;
        let slow = vec![Some(Number::from(6 * p)); 3 * size];
        let (mut times, mut due) = (Vec::new(), vec![Number::from(p + 1); self.triples.len()]);
        for triple in &self.triples {
            let mut row = slow.clone();
            (0..3).for_each(|set| {
                row[set * size + triple[set]] = Some(over(&(3 * p).into(), &(set + 1).into()))
            });
            times.push(row);
        }
        for machine in size..3 * size {
            let mut row = slow.clone();
            row[machine] = Some((machine / size).into());
            times.push(row);
            due.push((machine / size).into());
        }
        Ok((times, due))
    }
}

impl Problem for ThreeDimensionalMatching {
    const NAME: &'static str = "three-dimensional-matching";
    type Solution = Triples;
    type Certificate = Certificate;

    fn sense(&self) -> Option<Sense> {
        None
    }

    fn name_count(&self) -> usize {
        self.triples.len()
    }

    fn validate(&self) -> Result<(), Rejection> {
        require_at_least("size", self.size, 1)?;
        each("triples", &self.triples, |triple| {
            triple.iter().try_for_each(|&element| in_range(element, self.size))
        })
    }

    fn evaluate(&self, Triples { triples }: &Triples, _: &Tolerance) -> Result<Number, Rejection> {
        // 1. There are as many triples as the size, and they cover no element twice.
        require_length("triples", triples, self.size)?;
        require_indices("triples", triples, self.triples.len())?;
        let mut covered = vec![[false; 3]; self.size];
        each("triples", triples, |&index| {
            for (set, &element) in self.triples[index].iter().enumerate() {
                ensure!(
                    !std::mem::replace(&mut covered[element][set], true),
                    Fault::CoveredTwice { set, element }
                );
            }
            Ok(())
        })?;
        Ok(Number::ZERO)
    }

    fn bound(&self, certificate: &Certificate, _: &Tolerance) -> Result<Bound, Rejection> {
        let (proven, allowed) = match certificate {
            // 2. There are fewer triples than the size.
            &Certificate::TooFew(triples) => {
                require_length("triples", &self.triples, triples)?;
                ensure!(triples < self.size, Fault::EnoughTriples { triples, size: self.size });
                return Ok(Bound::Infeasible);
            }
            // 3. The tree's bound is above 0, the value of every matching in the model.
            Certificate::Tree(steps) => (tree::bound(&self.model()?, steps, NoRule::constraint)?, 0),
            // 4. More jobs are late than a matching leaves triples out.
            Certificate::LateJobs(steps) => {
                let (times, due) = self.as_late_jobs()?;
                let (_, late_jobs) = deadline_model(&times, &vec![Number::ZERO; 3 * self.size], &due)?;
                (tree::bound(&late_jobs.model, steps, NoRule::constraint)?, self.spare_triples()?)
            }
        };
        let refutes =
            proven == Bound::Infeasible || matches!(&proven, Bound::Value(bound) if *bound > allowed.into());
        ensure!(refutes, Fault::NotRefuted(proven));
        Ok(Bound::Infeasible)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_rejected, bound, value};

    #[test]
    fn an_instance_with_a_matching_cannot_be_refuted() {
        let two = ThreeDimensionalMatching::new(2, vec![[0, 0, 0], [1, 1, 1], [1, 0, 1]]);
        assert!(value(&two, r#"{"triples": [1, 0]}"#).is_ok());
        assert_rejected(value(&two, r#"{"triples": [0, 2]}"#), "element 0 of set 1 is covered twice");
        assert_rejected(value(&two, r#"{"triples": [0]}"#), "1 entries instead of 2");
        assert_rejected(bound(&two, r#"{"too_few": 3}"#), "not too few");
        assert_rejected(bound(&two, r#"{"too_few": 1}"#), "3 entries instead of 1");
        for key in ["tree", "late_jobs"] {
            let leaf = format!(r#"{{"{key}": [{{"leaf": {{"weight": 1, "rows": []}}}}]}}"#);
            assert_rejected(bound(&two, &leaf), "proves only the bound 0");
        }
    }

    #[test]
    fn nothing_is_allocated_by_a_huge_size() {
        let huge = ThreeDimensionalMatching::new(usize::MAX, vec![[0, 0, 0]]);
        assert_eq!(bound(&huge, r#"{"too_few": 1}"#).unwrap(), Bound::Infeasible);
        assert_rejected(bound(&huge, r#"{"tree": []}"#), "too few for the size");
        assert_rejected(bound(&huge, r#"{"late_jobs": []}"#), "too few for the size");
        assert_rejected(value(&huge, r#"{"triples": [0]}"#), "1 entries instead of");
    }
}
