//! Listing the members and the minimal covers of a small clutter, as bit masks.

use certopt_check::packing::Clutter;
use certopt_check::packing::polyhedron::{MAX_ROWS, MAX_VERTICES};

use crate::Error;
use crate::engine::control::Stopped;
use crate::packing::clutters::{holds_member, minimal};
use crate::packing::vertices::{mask, members_of, minimal_sets, require_few, require_within};
use crate::solve::Control;

/// The members, in increasing order.
///
/// Each minimal cover of those found so far either covers all, or leaves room for another. When all do, none is missing.
pub(super) fn members(clutter: &Clutter, control: &Control) -> Result<Vec<u64>, Error> {
    let count = clutter.elements();
    require_few(count, "the clutter")?;
    if let Clutter::Explicit(_, sets) = clutter {
        return Ok(minimal_sets(sets.iter().map(|set| mask(set.iter().copied()))));
    }
    let (mut members, mut untested, mut covers) = (Vec::new(), vec![0_u64], 0);
    let holds = |is_in: &[bool]| holds_member(clutter, &|element| is_in[element]);
    while let Some(&cover) = untested.last() {
        let rest: Vec<bool> = (0..count).map(|element| cover >> element & 1 == 0).collect();
        if !holds(&rest) {
            untested.pop();
            covers += 1;
            continue;
        }
        members.push(mask(minimal(rest, (0..count).rev(), holds)));
        untested = meeting_the_last(untested, &members);
        require_within(members.len(), MAX_ROWS, "members").and(require_within(
            covers + untested.len(),
            MAX_VERTICES,
            "vertices",
        ))?;
        if control.should_stop() {
            return Err(Stopped.into());
        }
    }
    members.sort_unstable();
    Ok(members)
}

/// Berge's step: from minimal covers of all members but the last, to those of all.
fn meeting_the_last(covers: Vec<u64>, members: &[u64]) -> Vec<u64> {
    let last = members[members.len() - 1];
    let (mut meeting, missing): (Vec<u64>, Vec<u64>) =
        covers.into_iter().partition(|cover| cover & last != 0);
    // In a minimal cover, each element is alone in some member.
    let is_minimal = |cover: &u64| {
        members
            .iter()
            .map(|member| member & cover)
            .filter(|met| met.is_power_of_two())
            .fold(0, |all, met| all | met)
            == *cover
    };
    meeting.extend(
        missing
            .into_iter()
            .flat_map(|cover| members_of(last).map(move |element| cover | 1 << element))
            .filter(is_minimal),
    );
    meeting
}

/// The minimal covers.
pub(super) fn blocker(members: &[u64]) -> Vec<u64> {
    (1..=members.len()).fold(vec![0], |covers, count| meeting_the_last(covers, &members[..count]))
}
