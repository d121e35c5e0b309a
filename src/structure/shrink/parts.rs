//! The passes that remove and merge nodes, links, rows and variables.

use std::collections::HashSet;

use certopt_check::Number;

use super::run_at;
use super::step::Step;
use crate::engine::union_find::UnionFind;
use crate::structure::{Group, Joint, Member, Renumbering, Role, Survey};

/// Trying all pairs pays only in a group of at most this size.
const SMALL_GROUP: usize = 12;

/// Removes runs of members from each group, and from all groups at once.
pub(super) fn remove_members(survey: &Survey, site: usize) -> Option<Vec<Step>> {
    let run_of = |&(group, count): &(Group, usize)| {
        let members = run_at(count, site)?.map(|index| (group, index));
        Some(members.filter(|member| !survey.anchors.contains(member)).collect::<Vec<_>>())
    };
    let runs: Vec<Vec<Member>> = survey.groups.iter().filter_map(run_of).collect();
    let together = (runs.len() > 1).then(|| runs.concat());
    let steps =
        together.iter().chain(&runs).filter(|run| !run.is_empty()).flat_map(|run| removals(survey, run));
    (!runs.is_empty()).then(|| steps.collect())
}

/// Drops runs of items from each list.
pub(super) fn drop_items(survey: &Survey, site: usize) -> Option<Vec<Step>> {
    let runs =
        survey.lists.iter().enumerate().filter_map(|(list, &length)| Some((list, run_at(length, site)?)));
    let runs: Vec<_> = runs.collect();
    let steps = runs.iter().filter(|(_, run)| !run.is_empty());
    (!runs.is_empty())
        .then(|| steps.map(|run| Step { items: Some(run.clone()), ..Step::default() }).collect())
}

/// Contracts runs of links. That keeps a flow feasible and a graph connected.
pub(super) fn contract_links(survey: &Survey, site: usize) -> Option<Vec<Step>> {
    let pairs = run_at(survey.links.len(), site)?.map(|link| survey.ends(link));
    let pairs: Vec<_> = pairs.filter(|[first, second]| first.0 == second.0 && first != second).collect();
    Some(if pairs.is_empty() { Vec::new() } else { mergers(survey, &pairs, &[]) })
}

/// Removes a link with both its ends, which keeps a matching perfect. Or drops it, and moves what it may have
/// carried between the balances of its ends.
pub(super) fn remove_with_ends(survey: &Survey, link: usize) -> Option<Vec<Step>> {
    let &(_, tail, head) = survey.links.get(link)?;
    let mut steps = removals(survey, &survey.ends(link));
    if let Some(balances) = survey.balances().filter(|_| tail != head) {
        let [from, to] = [tail, head].map(|node| (balances[node], &survey.numbers[balances[node]].1));
        let bounds =
            survey.numbers_of(link).map(|at| &survey.numbers[at]).filter(|(role, _)| *role != Role::Weight);
        let amounts = bounds.map(|(_, bound)| bound.clone()).chain([from.1.clone(), -to.1]);
        steps.extend(amounts.map(|amount| Step {
            dropped_links: [link].into(),
            ..Step::setting([(from.0, from.1 - &amount), (to.0, to.1 + &amount)])
        }));
    }
    Some(steps)
}

/// Shortens a path at a node with two links: by two links, which keeps its parity, or by one whose weight
/// the other takes on.
pub(super) fn bypass_node(survey: &Survey, site: usize) -> Option<Vec<Step>> {
    let node = survey.members().nth(site)?;
    let neighbours = (0..survey.links.len()).filter_map(|link| match survey.ends(link) {
        [near, far] | [far, near] if near == node => Some((link, far)),
        _ => None,
    });
    let [(first, before), (second, after)] = neighbours.collect::<Vec<_>>()[..] else {
        return Some(Vec::new());
    };
    let mut steps = mergers(survey, &[[before, after]], &[node]);
    if let (Some(one), Some(other)) = (survey.weight_of(first), survey.weight_of(second))
        && before.0 == node.0
    {
        let total = &survey.numbers[one].1 + &survey.numbers[other].1;
        let with_total = |step| Step { numbers: vec![(other, total.clone())], ..step };
        steps.extend(mergers(survey, &[[before, node]], &[]).into_iter().map(with_total));
    }
    Some(steps)
}

/// Merges a member of a small group into each other one, or removes the two.
pub(super) fn merge_members(survey: &Survey, site: usize) -> Option<Vec<Step>> {
    let member = survey.members().nth(site)?;
    let small = |other: &Member| *other != member && survey.size_of(other.0) <= SMALL_GROUP;
    let with = |other: Member| match other.0 == member.0 {
        true => mergers(survey, &[[other, member]], &[]),
        false => removals(survey, &[other, member]),
    };
    Some(
        survey
            .members()
            .filter(|other| small(other) && survey.size_of(member.0) <= SMALL_GROUP)
            .flat_map(with)
            .collect(),
    )
}

/// Contracts a link of a large graph towards either end, and leaves the other end as an isolated node. That
/// shortens the paths where a fault needs many nodes, or nodes with high numbers.
pub(super) fn contract_in_place(survey: &Survey, link: usize) -> Option<Vec<Step>> {
    let count = survey.size_of(Group::NODES);
    let &(_, tail, head) = survey.links.get(link).filter(|_| count > SMALL_GROUP)?;
    let towards = |(kept, left)| {
        let target = (0..count).map(|node| Some(if node == left { kept } else { node })).collect();
        let renumberings = vec![(Group::NODES, Renumbering { target, count })];
        Step { dropped_links: [link].into(), renumberings, ..Step::default() }
    };
    Some([(tail, head), (head, tail)].map(towards).into())
}

/// Removing `members`, first so that the balances keep their sum.
fn removals(survey: &Survey, members: &[Member]) -> Vec<Step> {
    let plain = Step { renumberings: renumberings(survey, &[], members), ..Step::default() };
    let Some(balances) = survey.balances() else { return vec![plain] };
    let balance = |node: usize| &survey.numbers[balances[node]].1;
    let (gone, kept): (Vec<usize>, Vec<usize>) =
        (0..balances.len()).partition(|&node| members.contains(&(Group::NODES, node)));
    let lost: Number = gone.into_iter().map(balance).sum();
    let heir = kept.into_iter().min_by_key(|&node| balance(node) * &lost).filter(|_| !lost.is_zero());
    let balanced =
        heir.map(|heir| Step { numbers: vec![(balances[heir], balance(heir) + &lost)], ..plain.clone() });
    balanced.into_iter().chain([plain]).collect()
}

/// Merging the second of each pair into the first, without the loops that this makes: first also without
/// parallel links, then without opposite ones either, then with both.
fn mergers(survey: &Survey, pairs: &[[Member; 2]], removed: &[Member]) -> Vec<Step> {
    let renumberings = renumberings(survey, pairs, removed);
    let target =
        |(group, index): Member| Renumbering::among(&renumberings, group).and_then(|each| each.target[index]);
    let (mut loops, mut parallel, mut opposite) = (HashSet::new(), HashSet::new(), HashSet::new());
    let mut seen = HashSet::new();
    for (link, &(joint, first, second)) in survey.links.iter().enumerate() {
        let [tail, head] = survey.ends(link).map(target);
        if joint != Joint::Across && tail == head && first != second {
            loops.insert(link);
        } else if joint == Joint::Edge && seen.contains(&(head, tail)) || !seen.insert((tail, head)) {
            parallel.insert(link);
        } else if joint == Joint::Arc && tail != head && seen.contains(&(head, tail)) {
            opposite.insert(link);
        }
    }
    let mut choices = vec![&loops | &parallel, &(&loops | &parallel) | &opposite, loops];
    choices.dedup();
    let step = |dropped_links| Step { dropped_links, renumberings: renumberings.clone(), ..Step::default() };
    choices.into_iter().map(step).collect()
}

/// Merged members take the place of the first of their pair, since some faults depend on the order.
fn renumberings(survey: &Survey, pairs: &[[Member; 2]], removed: &[Member]) -> Vec<(Group, Renumbering)> {
    let renumber = |&(group, size): &(Group, usize)| {
        let (mut classes, mut place) = (UnionFind::new(size), (0..size).map(Some).collect::<Vec<_>>());
        for &[(_, first), (_, second)] in pairs.iter().filter(|[first, _]| first.0 == group) {
            let kept = place[classes.find(first)];
            classes.union(first, second);
            place[classes.find(first)] = kept;
        }
        let mut places: Vec<Option<usize>> = (0..size).map(|index| place[classes.find(index)]).collect();
        removed.iter().filter(|member| member.0 == group).for_each(|member| places[member.1] = None);
        let mut used: Vec<usize> = places.iter().flatten().copied().collect();
        used.sort_unstable();
        used.dedup();
        let target = places.into_iter().map(|place| used.binary_search(&place?).ok()).collect();
        (group, Renumbering { target, count: used.len() })
    };
    survey.groups.iter().map(renumber).collect()
}
