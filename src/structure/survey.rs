//! A flat copy of an instance's parts.

use certopt_check::Number;

use super::{Edit, Group, Joint, Role, Structure, apply};

/// The parts of an instance, each kind in the order of the walk.
#[derive(Clone, Debug, Default)]
pub(crate) struct Survey {
    pub(crate) groups: Vec<(Group, usize)>,
    pub(crate) links: Vec<(Joint, usize, usize)>,
    pub(crate) numbers: Vec<(Role, Number)>,
}

impl Survey {
    /// Leaves `instance` as it is.
    pub(crate) fn of(instance: &mut (impl Structure + ?Sized)) -> Self {
        let mut survey = Self::default();
        apply(instance, &mut survey);
        survey
    }

    pub(crate) fn size_of(&self, group: Group) -> usize {
        self.groups.iter().find(|(each, _)| *each == group).map_or(0, |&(_, count)| count)
    }
}

impl Edit for Survey {
    fn count(&mut self, group: Group, count: usize) {
        if self.groups.iter().all(|(each, _)| *each != group) {
            self.groups.push((group, count));
        }
    }

    fn link(&mut self, joint: Joint, first: usize, second: usize) -> bool {
        self.links.push((joint, first, second));
        true
    }

    fn number(&mut self, role: Role, number: &mut Number) {
        self.numbers.push((role, number.clone()));
    }
}
