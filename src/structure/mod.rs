//! The parts of an instance, declared once for each problem.
//!
//! Relabelling, scaling, shrinking and telling an instance's traits are all an [`Edit`] that a [`Walk`] applies
//! to those parts, so none of them has code for any one problem.

mod dials;
mod distances;
mod edits;
mod shrink;
mod survey;

use certopt_check::Number;

pub(crate) use dials::{dials, turn_down};
pub(crate) use edits::{relabel, scale, set_numbers};
pub(crate) use shrink::Shrinker;
pub(crate) use survey::Survey;

/// An instance that can show its parts.
pub trait Structure {
    /// Shows every count, index, list and number to `walk`, each once.
    fn walk(&mut self, walk: &mut Walk);
}

/// Things that an instance numbers from 0 and refers to by index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Group(pub &'static str);

impl Group {
    pub const NODES: Self = Self("nodes");
    pub const LEFT: Self = Self("left");
    pub const RIGHT: Self = Self("right");
    /// The first list of an instance with these holds its rows.
    pub const VARIABLES: Self = Self("variables");
}

/// A group, and an index into it.
pub type Member = (Group, usize);

/// What a number means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// Multiplying all weights by a positive factor multiplies the optimum by it.
    Weight,
    /// Any other number.
    Amount,
    /// A number that is ordinarily 0, such as a lower bound, so that being 0 is no trait.
    Offset,
    /// An offset that is ordinarily of either sign, such as a supply.
    Balance,
}

/// How an edge or an arc joins its ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Joint {
    Arc,
    Edge,
    /// From [`Group::LEFT`] to [`Group::RIGHT`].
    Across,
}

impl Joint {
    /// The groups of its two ends.
    fn groups(self) -> [Group; 2] {
        if self == Self::Across { [Group::LEFT, Group::RIGHT] } else { [Group::NODES; 2] }
    }
}

/// Where each member of a group goes: `None` removes it, and members with the same target are merged.
#[derive(Clone)]
pub struct Renumbering {
    pub target: Vec<Option<usize>>,
    pub count: usize,
}

impl Renumbering {
    fn among(renumberings: &[(Group, Self)], group: Group) -> Option<&Self> {
        renumberings.iter().find(|(each, _)| *each == group).map(|(_, renumbering)| renumbering)
    }
}

/// Something done to, or learnt from, the parts of an instance.
pub trait Edit {
    /// Told the size of a group before any renumbering, perhaps more than once.
    fn count(&mut self, _group: Group, _count: usize) {}

    fn renumbering(&self, _group: Group) -> Option<&Renumbering> {
        None
    }

    /// Told each reference to a member before any renumbering, and whether it stands in an item of a list.
    fn reference(&mut self, _member: Member, _is_listed: bool) {}

    /// The positions to keep in the next list, in their new order. `None` keeps it as it is.
    fn list(&mut self, _length: usize) -> Option<Vec<usize>> {
        None
    }

    /// Told the ends of an edge or an arc before any renumbering. Returns whether to keep it.
    fn link(&mut self, _joint: Joint, _first: usize, _second: usize) -> bool {
        true
    }

    fn number(&mut self, _role: Role, _number: &mut Number) {}
}

/// Applies an [`Edit`] to the parts that it is shown.
pub struct Walk<'a> {
    edit: &'a mut dyn Edit,
    /// Whether the current list item, or else the instance, refers to something that was removed.
    dangling: bool,
    is_in_list: bool,
}

/// Applies `edit`. Returns false, leaving the instance unusable, if it removed something indispensable.
pub(crate) fn apply(instance: &mut (impl Structure + ?Sized), edit: &mut dyn Edit) -> bool {
    let mut walk = Walk { edit, dangling: false, is_in_list: false };
    instance.walk(&mut walk);
    !walk.dangling
}

impl Walk<'_> {
    /// The size of a group.
    pub fn count(&mut self, group: Group, count: &mut usize) {
        self.edit.count(group, *count);
        *count = self.edit.renumbering(group).map_or(*count, |renumbering| renumbering.count);
    }

    /// A reference to a member of a group.
    pub fn index(&mut self, group: Group, index: &mut usize) {
        self.edit.reference((group, *index), self.is_in_list);
        match self.edit.renumbering(group).map_or(Some(*index), |renumbering| renumbering.target[*index]) {
            Some(target) => *index = target,
            None => self.dangling = true,
        }
    }

    /// A list in no meaningful order. An item goes when something that it refers to goes.
    pub fn list<T: Clone>(&mut self, items: &mut Vec<T>, mut each: impl FnMut(&mut Self, &mut T)) {
        if let Some(kept) = self.edit.list(items.len()) {
            *items = kept.into_iter().map(|position| items[position].clone()).collect();
        }
        let outer = (self.dangling, self.is_in_list);
        self.is_in_list = true;
        items.retain_mut(|item| {
            self.dangling = false;
            each(self, item);
            !self.dangling
        });
        (self.dangling, self.is_in_list) = outer;
    }

    /// A list of distinct members of a group.
    pub fn set(&mut self, group: Group, members: &mut Vec<usize>) {
        self.list(members, |walk, member| walk.index(group, member));
        let mut seen = std::collections::HashSet::new();
        members.retain(|&member| seen.insert(member));
    }

    /// A list with one item for each member of a group. Of merged members, the first one's item stays.
    pub fn per<T>(&mut self, group: Group, items: &mut Vec<T>, mut each: impl FnMut(&mut Self, &mut T)) {
        self.regroup(group, items, |_, _| {}, || None);
        items.iter_mut().for_each(|item| each(self, item));
    }

    /// One number for each member of a group. Those of merged members are added.
    pub fn amounts(&mut self, group: Group, role: Role, amounts: &mut Vec<Number>) {
        self.regroup(group, amounts, |kept, merged| *kept += merged, || Some(Number::ZERO));
        amounts.iter_mut().for_each(|amount| self.number(role, amount));
    }

    /// The ends of an edge or an arc.
    pub fn link(&mut self, joint: Joint, first: &mut usize, second: &mut usize) {
        self.dangling |= !self.edit.link(joint, *first, *second);
        let groups = joint.groups();
        self.index(groups[0], first);
        self.index(groups[1], second);
    }

    /// A list of edges or arcs without weights.
    pub fn links(&mut self, joint: Joint, links: &mut Vec<(usize, usize)>) {
        self.list(links, |walk, (first, second)| walk.link(joint, first, second));
    }

    /// A list of edges or arcs with weights.
    pub fn weighted_links(&mut self, joint: Joint, links: &mut Vec<(usize, usize, Number)>) {
        self.list(links, |walk, (first, second, weight)| {
            walk.link(joint, first, second);
            walk.number(Role::Weight, weight);
        });
    }

    pub fn number(&mut self, role: Role, number: &mut Number) {
        self.edit.number(role, number);
    }

    /// A whole number of things that a solution must have, such as disjoint paths.
    pub fn quota(&mut self, quota: &mut usize) {
        let mut number = Number::from(*quota);
        self.number(Role::Offset, &mut number);
        match number.to_i64().and_then(|whole| whole.try_into().ok()) {
            Some(whole) => *quota = whole,
            None => self.dangling |= number != Number::from(*quota),
        }
    }

    /// A number where `None` is infinite or forbidden.
    pub fn optional(&mut self, role: Role, number: &mut Option<Number>) {
        number.iter_mut().for_each(|number| self.number(role, number));
    }

    fn regroup<T>(
        &mut self,
        group: Group,
        items: &mut Vec<T>,
        merge: impl Fn(&mut T, T),
        fill: impl Fn() -> Option<T>,
    ) {
        self.edit.count(group, items.len());
        let Some(renumbering) = self.edit.renumbering(group) else { return };
        let mut moved: Vec<Option<T>> = (0..renumbering.count).map(|_| None).collect();
        for (item, target) in items.drain(..).zip(&renumbering.target) {
            match target.map(|target| &mut moved[target]) {
                Some(Some(kept)) => merge(kept, item),
                Some(place) => *place = Some(item),
                None => {}
            }
        }
        items.extend(moved.into_iter().filter_map(|item| item.or_else(&fill)));
    }
}
