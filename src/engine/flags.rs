//! Sets of indices, as lists and as flags.

/// A flag for each of `0..count`, which is set for the members.
pub(crate) fn flags(count: usize, members: &[usize]) -> Vec<bool> {
    let mut flags = vec![false; count];
    members.iter().for_each(|&member| flags[member] = true);
    flags
}

/// The positions of the flags that are as `wanted`.
pub(crate) fn flagged(flags: &[bool], wanted: bool) -> Vec<usize> {
    (0..flags.len()).filter(|&position| flags[position] == wanted).collect()
}

/// The position of a member in a sorted list.
pub(crate) fn rank(members: &[usize], member: usize) -> usize {
    members.partition_point(|&other| other < member)
}
