//! Changes that keep every part of an instance.

use std::collections::HashMap;

use certopt_check::Number;

use super::{Edit, Group, Renumbering, Role, Structure, Survey, apply};
use crate::engine::choices::Choices;

/// Permutes every group and every list, which keeps the optimum.
pub(crate) fn relabel(instance: &mut (impl Structure + ?Sized), choices: &mut Choices) {
    struct Relabel<'a> {
        groups: Vec<(Group, Renumbering)>,
        choices: &'a mut Choices,
    }

    impl Edit for Relabel<'_> {
        fn renumbering(&self, group: Group) -> Option<&Renumbering> {
            Renumbering::among(&self.groups, group)
        }

        fn list(&mut self, length: usize) -> Option<Vec<usize>> {
            Some(self.choices.permutation(length))
        }
    }

    let mut permuted =
        |count| Renumbering { target: choices.permutation(count).into_iter().map(Some).collect(), count };
    let groups =
        Survey::of(instance).groups.into_iter().map(|(group, count)| (group, permuted(count))).collect();
    apply(instance, &mut Relabel { groups, choices });
}

/// Multiplies every weight by `factor`. Returns whether there was a weight.
pub(crate) fn scale(instance: &mut (impl Structure + ?Sized), factor: &Number) -> bool {
    struct Scale<'a> {
        factor: &'a Number,
        any_weight: bool,
    }

    impl Edit for Scale<'_> {
        fn number(&mut self, role: Role, number: &mut Number) {
            if role == Role::Weight {
                *number *= self.factor;
                self.any_weight = true;
            }
        }
    }

    let mut edit = Scale { factor, any_weight: false };
    apply(instance, &mut edit);
    edit.any_weight
}

/// Replaces the numbers at these positions of the [`Survey`].
pub(crate) fn set_numbers(instance: &mut impl Structure, numbers: impl IntoIterator<Item = (usize, Number)>) {
    struct Set {
        numbers: HashMap<usize, Number>,
        position: usize,
    }

    impl Edit for Set {
        fn number(&mut self, _: Role, number: &mut Number) {
            if let Some(new) = self.numbers.remove(&self.position) {
                *number = new;
            }
            self.position += 1;
        }
    }

    apply(instance, &mut Set { numbers: numbers.into_iter().collect(), position: 0 });
}
