//! Changes whose effect on the optimum is known.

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
            self.groups.iter().find(|(each, _)| *each == group).map(|(_, renumbering)| renumbering)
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
