//! The bounds from paths and from labels.

use std::collections::BTreeSet;

use super::{Fault, Flow, LabelBound, MAX_LABEL_WORK, Multicut, Path};
use crate::cuts::uniform_labeling::net_payments;
use crate::pieces::shape::{
    each, require_index, require_indices, require_no_negative_term, require_within_limit,
};
use crate::rejection::ensure;
use crate::{Label, Number, Rejection, Tolerance};

impl Multicut {
    /// 3. A path leads from its demand's source to its sink.
    fn require_path(&self, Path { demand, links }: &Path) -> Result<(), Rejection> {
        require_index("demand", *demand, self.demands.len())?;
        require_indices("links", links, self.edges.len() + self.arcs.len())?;
        let (mut node, sink) = self.demands[*demand];
        for &number in links {
            let &(u, v, _) = self.link(number);
            let leaves = u == node || v == node && number < self.edges.len();
            ensure!(leaves, Fault::Broken { link: self.shown(number), node: Label::new(node) });
            node = if u == node { v } else { u };
        }
        ensure!(node == sink, Fault::WrongEnd { end: Label::new(node), sink: Label::new(sink) });
        Ok(())
    }

    pub(super) fn flow_bound(
        &self,
        Flow { paths, extension }: &Flow,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        // 4. No amount is negative, no link carries more than its weight, and the bound is the total amount.
        require_no_negative_term("paths", "amount", paths.iter().map(|(_, amount)| amount), tolerance)?;
        let mut loads = vec![Number::ZERO; self.edges.len() + self.arcs.len()];
        each("paths", paths, |(path, amount)| {
            self.require_path(path).map(|()| path.links.iter().for_each(|&number| loads[number] += amount))
        })?;
        for (number, load) in loads.into_iter().enumerate() {
            let Some(weight) = self.link(number).2.clone() else { continue };
            ensure!(
                tolerance.at_most(&load, &weight),
                Fault::Overloaded { link: self.shown(number), load, weight }
            );
        }
        // 5. In the extension, no source has a demand to the sink of an earlier demand.
        require_indices("extension", extension, self.demands.len())?;
        let (sinks, mut earlier) = (self.sinks(), BTreeSet::new());
        for (source, sink) in extension.iter().map(|&demand| self.demands[demand]) {
            if let Some(&demanded) = sinks[&source].iter().find(|&demanded| earlier.contains(demanded)) {
                return Err(Fault::NoExtension(Label::new(source), Label::new(demanded)).into());
            }
            earlier.insert(sink);
        }
        Ok(paths.iter().map(|(_, amount)| amount).sum())
    }

    pub(super) fn label_bound(
        &self,
        LabelBound { sets, prices }: &LabelBound,
        tolerance: &Tolerance,
    ) -> Result<Number, Rejection> {
        // 6. There are no arcs and some sets. For each set and each terminal outside it, some set holds that
        //    terminal and all of the first set that has no demand with it.
        ensure!(self.arcs.is_empty() && !sets.is_empty(), Fault::LabelsDoNotApply);
        let opposed: BTreeSet<_> = self.demands.iter().flat_map(|&(s, t)| [(s, t), (t, s)]).collect();
        let terminals: BTreeSet<usize> = opposed.iter().map(|&(terminal, _)| terminal).collect();
        let size: usize = sets.iter().map(|set| 1 + set.len()).sum();
        let work = sets.len().saturating_mul(terminals.len()).saturating_mul(size);
        require_within_limit(
            "the sets times the terminals times the size of all sets",
            work,
            MAX_LABEL_WORK,
        )?;
        let sets: Vec<BTreeSet<usize>> = sets.iter().map(|set| set.iter().copied().collect()).collect();
        each("sets", &sets, |set| {
            for &terminal in terminals.difference(set) {
                let kept = set.iter().filter(|&&member| !opposed.contains(&(member, terminal)));
                let exchanged: BTreeSet<usize> = kept.copied().chain([terminal]).collect();
                ensure!(
                    sets.iter().any(|other| exchanged.is_subset(other)),
                    Fault::Incomplete(Label::new(terminal))
                );
            }
            Ok(())
        })?;
        // 7. The bound is that of the labelling in which a terminal takes the sets that hold it, at no cost.
        let edges: Vec<_> = self.edges.iter().map(|(u, v, weight)| (*u, *v, weight.as_ref())).collect();
        let least = |(node, paid): (usize, Vec<Number>)| {
            let allowed = paid
                .into_iter()
                .zip(&sets)
                .filter(|(_, set)| !terminals.contains(&node) || set.contains(&node));
            allowed.map(|(paid, _)| paid).min()
        };
        Ok(net_payments(sets.len(), &edges, prices, tolerance)?.into_iter().filter_map(least).sum())
    }

    /// 8. A path without a link that can be cut leaves no multicut.
    pub(super) fn require_uncuttable(&self, path: &Path) -> Result<(), Rejection> {
        self.require_path(path)?;
        each("links", &path.links, |&number| {
            ensure!(self.link(number).2.is_none(), Fault::Cuttable(self.shown(number)));
            Ok(())
        })
    }
}
