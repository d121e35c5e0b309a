//! One change to an instance.

use std::collections::HashSet;
use std::ops::Range;

use certopt_check::Number;

use crate::structure::{Edit, Group, Joint, Renumbering, Structure, apply, set_numbers};

/// Numbers, lists and links go by their positions in the [`Survey`](crate::structure::Survey).
#[derive(Clone, Default)]
pub(super) struct Step {
    pub(super) numbers: Vec<(usize, Number)>,
    /// A list, and the items to drop from it.
    pub(super) items: Option<(usize, Range<usize>)>,
    pub(super) dropped_links: HashSet<usize>,
    pub(super) renumberings: Vec<(Group, Renumbering)>,
}

impl Step {
    pub(super) fn setting(numbers: impl IntoIterator<Item = (usize, Number)>) -> Self {
        Self { numbers: numbers.into_iter().collect(), ..Self::default() }
    }

    /// Returns false if the step removed something indispensable.
    pub(super) fn apply(mut self, instance: &mut impl Structure) -> bool {
        if !self.numbers.is_empty() {
            set_numbers(instance, std::mem::take(&mut self.numbers));
        }
        apply(instance, &mut Removal { step: self, lists: 0, links: 0 })
    }
}

struct Removal {
    step: Step,
    lists: usize,
    links: usize,
}

impl Edit for Removal {
    fn renumbering(&self, group: Group) -> Option<&Renumbering> {
        Renumbering::among(&self.step.renumberings, group)
    }

    fn list(&mut self, length: usize) -> Option<Vec<usize>> {
        self.lists += 1;
        let (_, dropped) = self.step.items.as_ref().filter(|(list, _)| list + 1 == self.lists)?;
        Some((0..length).filter(|item| !dropped.contains(item)).collect())
    }

    fn link(&mut self, _: Joint, _: usize, _: usize) -> bool {
        self.links += 1;
        !self.step.dropped_links.contains(&(self.links - 1))
    }
}
