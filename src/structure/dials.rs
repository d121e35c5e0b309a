//! Simplifying an instance by a byte for each of its parts, for testing libraries that shrink bytes towards 0.

use certopt_check::Number;

use super::{Edit, Group, Renumbering, Role, Structure, Survey, apply};

/// A dial below this stands for that number.
const SMALL: u8 = 4;

/// How many dials an instance has: one for each member of a group, each item of a list, and each number.
pub(crate) fn dials(survey: &Survey) -> usize {
    survey.members().count() + survey.lists.iter().sum::<usize>() + survey.numbers.len()
}

/// Drops the members and items whose dial is 0, and lowers the numbers whose dial is small. Each of these three steps is
/// left out if its result is not `admitted`. Missing dials change nothing.
pub(crate) fn turn_down<I: Structure + Clone>(
    mut instance: I,
    dials: &[u8],
    admitted: impl Fn(&I) -> bool,
) -> I {
    let survey = Survey::of(&mut instance);
    let (of_members, rest) = dials.split_at(survey.members().count().min(dials.len()));
    let (of_items, of_numbers) = rest.split_at(survey.lists.iter().sum::<usize>().min(rest.len()));
    let mut of_members = of_members.iter();
    let mut renumbered = |&(group, members): &(Group, usize)| {
        let mut count = 0;
        let mut place = |index| {
            let stays = of_members.next() != Some(&0) || survey.anchors.contains(&(group, index));
            count += usize::from(stays);
            stays.then(|| count - 1)
        };
        let target = (0..members).map(&mut place).collect();
        (group, Renumbering { target, count })
    };
    // Numbers come first and members last, so that each step finds the parts where the survey has them.
    let steps = [
        Step { numbers: of_numbers, ..Step::default() },
        Step { items: of_items, ..Step::default() },
        Step { members: survey.groups.iter().map(&mut renumbered).collect(), ..Step::default() },
    ];
    steps.into_iter().fold(instance, |instance, mut step| {
        let mut simpler = instance.clone();
        if apply(&mut simpler, &mut step) && admitted(&simpler) { simpler } else { instance }
    })
}

#[derive(Default)]
struct Step<'a> {
    numbers: &'a [u8],
    items: &'a [u8],
    members: Vec<(Group, Renumbering)>,
}

impl Edit for Step<'_> {
    fn renumbering(&self, group: Group) -> Option<&Renumbering> {
        Renumbering::among(&self.members, group)
    }

    fn list(&mut self, length: usize) -> Option<Vec<usize>> {
        Some((0..length).filter(|_| self.items.split_off_first() != Some(&0)).collect())
    }

    fn number(&mut self, _: Role, number: &mut Number) {
        let Some(&dial) = self.numbers.split_off_first().filter(|&&dial| dial < SMALL) else { return };
        if Number::from(dial) < number.abs() || !number.is_integer() {
            *number = if number.is_negative() { -Number::from(dial) } else { dial.into() };
        }
    }
}
