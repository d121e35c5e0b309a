//! The components of a graph whose edges come one at a time.

/// Disjoint sets of nodes. Each operation takes nearly constant time.
pub(crate) struct Components {
    parents: Vec<u32>,
    /// The size of each component, at its representative.
    sizes: Vec<u32>,
}

impl Components {
    /// Each node alone. The limits keep their number within 32 bits.
    pub(crate) fn new(nodes: usize) -> Self {
        Self { parents: (0..nodes as u32).collect(), sizes: vec![1; nodes] }
    }

    /// The one node that stands for the component of `node`.
    #[inline]
    pub(crate) fn representative(&mut self, mut node: usize) -> usize {
        while self.parents[node] as usize != node {
            self.parents[node] = self.parents[self.parents[node] as usize];
            node = self.parents[node] as usize;
        }
        node
    }

    /// Adds an edge, and returns whether its ends were in different components.
    #[inline]
    pub(crate) fn join(&mut self, u: usize, v: usize) -> bool {
        let (u, v) = (self.representative(u), self.representative(v));
        if u != v {
            let (smaller, larger) = if self.sizes[u] < self.sizes[v] { (u, v) } else { (v, u) };
            self.parents[smaller] = larger as u32;
            self.sizes[larger] += self.sizes[smaller];
        }
        u != v
    }

    /// The number of nodes in each component.
    pub(crate) fn sizes(&self) -> impl Iterator<Item = usize> {
        (0..self.parents.len())
            .filter(|&node| self.parents[node] as usize == node)
            .map(|node| self.sizes[node] as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edge_within_a_component_joins_nothing() {
        let mut components = Components::new(5);
        let joined = [(0, 1), (2, 1), (0, 2), (3, 3)].map(|(u, v)| components.join(u, v));
        assert_eq!(joined, [true, true, false, false]);
        assert_eq!(components.sizes().collect::<Vec<_>>(), [3, 1, 1]);
    }
}
