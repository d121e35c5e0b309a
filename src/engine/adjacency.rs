//! Lists of items for each node, in one flat array.

/// The items of each node, such as the indices of its arcs or its neighbours.
#[derive(Clone, Debug)]
pub(crate) struct Adjacency<Item = u32> {
    first: Vec<u32>,
    items: Vec<Item>,
}

impl<Item: Clone> Adjacency<Item> {
    /// Groups `(node, item)` pairs by node, keeping their order.
    pub(crate) fn new(nodes: usize, pairs: impl Iterator<Item = (usize, Item)> + Clone) -> Self {
        // Counts stand two places late, so that placing the items moves each start to where it belongs.
        let mut first = vec![0_u32; nodes + 2];
        pairs.clone().for_each(|(node, _)| first[node + 2] += 1);
        for node in 1..first.len() {
            first[node] += first[node - 1];
        }
        let filler = pairs.clone().next();
        let mut items = filler.map_or(Vec::new(), |(_, item)| vec![item; first[nodes + 1] as usize]);
        pairs.for_each(|(node, item)| {
            items[first[node + 1] as usize] = item;
            first[node + 1] += 1;
        });
        first.pop();
        Self { first, items }
    }
}

impl<Item> Adjacency<Item> {
    #[inline]
    pub(crate) fn of(&self, node: usize) -> &[Item] {
        &self.items[self.first[node] as usize..self.first[node + 1] as usize]
    }

    #[inline]
    pub(crate) fn of_mut(&mut self, node: usize) -> &mut [Item] {
        &mut self.items[self.first[node] as usize..self.first[node + 1] as usize]
    }
}
