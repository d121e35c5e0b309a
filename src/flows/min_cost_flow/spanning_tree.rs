//! The basis of the network simplex: a rooted tree, threaded in preorder so that each subtree is one stretch.

/// What a walk towards the root reads.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub(super) parent: u32,
    /// The number of nodes in the subtree.
    pub(super) size: u32,
}

pub(super) struct SpanningTree {
    pub(super) branches: Vec<Branch>,
    /// The preorder, as a circular list.
    pub(super) next: Vec<u32>,
    previous: Vec<u32>,
    /// The last node of each subtree.
    pub(super) last: Vec<u32>,
    stretches: Vec<(u32, u32)>,
}

impl SpanningTree {
    /// A star, whose root is the extra node `leaves`.
    pub(super) fn star(leaves: usize) -> Self {
        let (root, count) = (leaves as u32, leaves as u32 + 1);
        let mut tree = Self {
            branches: vec![Branch { parent: root, size: 1 }; leaves + 1],
            next: (0..count).map(|node| (node + 1) % count).collect(),
            previous: (0..count).map(|node| (node + root) % count).collect(),
            last: (0..count).collect(),
            stretches: Vec::new(),
        };
        tree.branches[leaves].size = count;
        tree.last[leaves] = tree.previous[leaves];
        tree
    }

    /// Cuts off the subtree of the last node of `stem`, and hangs it by the first node below `new_parent`.
    /// `stem` is a path upwards, and `join` is the lowest node above both it and `new_parent`.
    pub(super) fn rehang(&mut self, stem: &[u32], new_parent: u32, join: u32) {
        let (bottom, top) = (stem[0], stem[stem.len() - 1]);
        let Branch { parent: old_parent, size: moved } = self.branches[top as usize];
        let (before, old_end) = (self.previous[top as usize], self.last[top as usize]);
        let after = self.next[old_end as usize];

        let new_end = self.rethread(stem);
        self.link(before, after);
        self.replace_last(old_parent, old_end, before);
        self.link(new_end, self.next[new_parent as usize]);
        self.link(new_parent, bottom);
        self.replace_last(new_parent, new_parent, new_end);

        let mut above = Branch { parent: new_parent, size: moved };
        for &node in stem {
            let old = std::mem::replace(&mut self.branches[node as usize], above);
            above = Branch { parent: node, size: moved - old.size };
            self.last[node as usize] = new_end;
        }
        for (mut node, change) in [(old_parent, moved.wrapping_neg()), (new_parent, moved)] {
            while node != join {
                let branch = &mut self.branches[node as usize];
                branch.size = branch.size.wrapping_add(change);
                node = branch.parent;
            }
        }
    }

    /// Threads the subtree as it is when rooted at the bottom of `stem`, and gives its new last node.
    fn rethread(&mut self, stem: &[u32]) -> u32 {
        let mut stretches = std::mem::take(&mut self.stretches);
        for (&child, &node) in stem.iter().zip(&stem[1..]) {
            // The subtree of `node` without that of `child` is one stretch before it and maybe one after.
            stretches.push((node, self.previous[child as usize]));
            let (child_end, end) = (self.last[child as usize], self.last[node as usize]);
            if child_end != end {
                stretches.push((self.next[child_end as usize], end));
            }
        }
        let mut end = self.last[stem[0] as usize];
        for (start, stretch_end) in stretches.drain(..) {
            self.link(end, start);
            end = stretch_end;
        }
        self.stretches = stretches;
        end
    }

    fn link(&mut self, first: u32, second: u32) {
        self.next[first as usize] = second;
        self.previous[second as usize] = first;
    }

    /// Changes `old` to `new` as the last node of `node` and of all above it. The root is its own parent.
    fn replace_last(&mut self, mut node: u32, old: u32, new: u32) {
        while self.last[node as usize] == old && old != new {
            self.last[node as usize] = new;
            node = self.branches[node as usize].parent;
        }
    }
}
