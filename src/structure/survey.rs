//! A flat copy of an instance's parts.

use std::ops::Range;

use certopt_check::Number;

use super::{Edit, Group, Joint, Member, Role, Structure, apply};
use crate::words::counted;

/// The parts of an instance, each kind in the order of the walk.
#[derive(Clone, Debug, Default, Hash)]
pub(crate) struct Survey {
    pub(crate) groups: Vec<(Group, usize)>,
    pub(crate) links: Vec<(Joint, usize, usize)>,
    pub(crate) numbers: Vec<(Role, Number)>,
    /// The length of each list.
    pub(crate) lists: Vec<usize>,
    /// The members that the instance cannot lose, such as a source.
    pub(crate) anchors: Vec<Member>,
    /// The index in every other reference to a member. With them, the survey tells instances apart.
    references: Vec<usize>,
    /// The position of each link's first number.
    first_numbers: Vec<usize>,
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

    /// The number of nodes, on both sides if the graph is bipartite.
    pub(crate) fn nodes(&self) -> usize {
        [Group::NODES, Group::LEFT, Group::RIGHT].map(|group| self.size_of(group)).iter().sum()
    }

    /// `4 nodes, 5 arcs`, or the size of each group where the instance has no links.
    pub(crate) fn size_in_words(&self) -> String {
        if self.links.is_empty() {
            let noun = |group: Group| match group {
                Group::LEFT | Group::RIGHT => format!("{} node", group.0),
                _ => group.0.trim_end_matches('s').into(),
            };
            let sizes = self.groups.iter().map(|&(group, count)| counted(count, &noun(group)));
            let rows = self
                .lists
                .first()
                .filter(|_| self.groups.iter().any(|(group, _)| *group == Group::VARIABLES));
            return sizes.chain(rows.map(|&rows| counted(rows, "row"))).collect::<Vec<_>>().join(", ");
        }
        let link = if self.links.iter().any(|link| link.0 == Joint::Arc) { "arc" } else { "edge" };
        format!("{}, {}", counted(self.nodes(), "node"), counted(self.links.len(), link))
    }

    /// The ends of each link, where the right side of a bipartite graph is numbered after the left.
    pub(crate) fn node_pairs(&self) -> impl Iterator<Item = (Joint, usize, usize)> {
        let left = self.size_of(Group::LEFT);
        let offset = move |joint| if joint == Joint::Across { left } else { 0 };
        self.links.iter().map(move |&(joint, first, second)| (joint, first, offset(joint) + second))
    }

    pub(crate) fn members(&self) -> impl Iterator<Item = Member> {
        self.groups.iter().flat_map(|&(group, count)| (0..count).map(move |index| (group, index)))
    }

    pub(crate) fn ends(&self, link: usize) -> [Member; 2] {
        let (joint, first, second) = self.links[link];
        [(joint.groups()[0], first), (joint.groups()[1], second)]
    }

    /// The positions of the numbers that follow a link, up to the next link or the balances.
    pub(crate) fn numbers_of(&self, link: usize) -> Range<usize> {
        let start = self.first_numbers[link];
        let end = self.first_numbers.get(link + 1).copied().unwrap_or(self.numbers.len());
        start..(start..end).find(|&at| self.numbers[at].0 == Role::Balance).unwrap_or(end)
    }

    pub(crate) fn weight_of(&self, link: usize) -> Option<usize> {
        self.numbers_of(link).find(|&at| self.numbers[at].0 == Role::Weight)
    }

    /// The position of each node's balance, if each has one.
    pub(crate) fn balances(&self) -> Option<Vec<usize>> {
        let positions: Vec<usize> =
            (0..self.numbers.len()).filter(|&at| self.numbers[at].0 == Role::Balance).collect();
        (!positions.is_empty() && positions.len() == self.size_of(Group::NODES)).then_some(positions)
    }
}

impl Edit for Survey {
    fn count(&mut self, group: Group, count: usize) {
        if self.groups.iter().all(|(each, _)| *each != group) {
            self.groups.push((group, count));
        }
    }

    fn reference(&mut self, member: Member, is_listed: bool) {
        if is_listed { self.references.push(member.1) } else { self.anchors.push(member) }
    }

    fn list(&mut self, length: usize) -> Option<Vec<usize>> {
        self.lists.push(length);
        None
    }

    fn link(&mut self, joint: Joint, first: usize, second: usize) -> bool {
        self.links.push((joint, first, second));
        self.first_numbers.push(self.numbers.len());
        true
    }

    fn number(&mut self, role: Role, number: &mut Number) {
        self.numbers.push((role, number.clone()));
    }
}
