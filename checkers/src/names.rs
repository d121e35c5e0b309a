//! The user's own names for nodes, as messages show them. No check depends on them.

use std::cell::RefCell;
use std::fmt::{self, Display};
use std::sync::Arc;

/// What a user calls the nodes or variables of an instance.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Names {
    /// Their indices, from 0.
    #[default]
    Indices,
    /// Numbers from 1.
    FromOne,
    /// One name for each. A bipartite instance lists its left side first.
    Listed(Arc<Vec<String>>),
}

thread_local! {
    // `Display` takes no context, so this is how names reach the labels inside a message.
    static SHOWN: RefCell<Names> = const { RefCell::new(Names::Indices) };
}

impl Names {
    /// The text that `write` makes, with each [`Label`] in it shown by these names.
    pub fn show(&self, write: impl FnOnce() -> String) -> String {
        let outer = SHOWN.replace(self.clone());
        let text = write();
        SHOWN.set(outer);
        text
    }
}

impl From<Vec<String>> for Names {
    fn from(names: Vec<String>) -> Self {
        Self::Listed(Arc::new(names))
    }
}

/// A node or variable in a message. It shows as its index, except within [`Names::show`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    index: usize,
    skipped: usize,
}

impl Label {
    /// The node with this index.
    pub fn new(index: usize) -> Self {
        Self::after(0, index)
    }

    /// A node of a second group, whose names follow those of `skipped` others.
    pub fn after(skipped: usize, index: usize) -> Self {
        Self { index, skipped }
    }

    /// The index within its group.
    pub fn index(self) -> usize {
        self.index
    }
}

impl Display for Label {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        SHOWN.with_borrow(|names| match names {
            Names::Listed(names) if let Some(name) = names.get(self.skipped.saturating_add(self.index)) => {
                // A control character in a name must not reach a terminal.
                name.chars().try_for_each(|letter| match letter.is_control() {
                    true => letter.escape_default().fmt(formatter),
                    false => letter.fmt(formatter),
                })
            }
            Names::FromOne => self.index.saturating_add(1).fmt(formatter),
            _ => self.index.fmt(formatter),
        })
    }
}

/// An arc or an edge in a message: `arc 17 (3 -> 9)` or `edge 17 (3 - 9)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    index: usize,
    ends: [Label; 2],
    directed: bool,
}

impl Link {
    /// The arc with this index.
    pub fn arc(index: usize, tail: usize, head: usize) -> Self {
        Self { index, ends: [Label::new(tail), Label::new(head)], directed: true }
    }

    /// The edge with this index.
    pub fn edge(index: usize, first: usize, second: usize) -> Self {
        Self::between(index, Label::new(first), Label::new(second))
    }

    /// The edge with this index, between nodes of any groups.
    pub fn between(index: usize, first: Label, second: Label) -> Self {
        Self { index, ends: [first, second], directed: false }
    }

    /// The index in the instance's list.
    pub fn index(self) -> usize {
        self.index
    }
}

impl Display for Link {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let (kind, joint) = if self.directed { ("arc", "->") } else { ("edge", "-") };
        write!(formatter, "{kind} {} ({} {joint} {})", self.index, self.ends[0], self.ends[1])
    }
}
