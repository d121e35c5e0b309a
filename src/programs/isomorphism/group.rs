//! Permutation groups as tables of Schreier and Sims, as in section 3 of Margot's paper.

use std::rc::Rc;

use certopt_check::Number;
use certopt_check::limits::MAX_SET_VARIABLES;

use crate::Error;

/// Building a table may look up so many images.
const MOST_WORK: usize = 3_000_000_000;
/// A table may hold so many images.
const MOST_IMAGES: usize = 50_000_000;

pub(super) struct Permutation {
    images: Vec<u16>,
    preimages: Vec<u16>,
}

impl Permutation {
    fn new(images: Vec<u16>) -> Rc<Self> {
        let mut preimages = vec![0; images.len()];
        (0..).zip(&images).for_each(|(point, &image)| preimages[usize::from(image)] = point);
        Rc::new(Self { images, preimages })
    }

    pub(super) fn image(&self, point: usize) -> usize {
        self.images[point].into()
    }

    pub(super) fn preimage(&self, point: usize) -> usize {
        self.preimages[point].into()
    }

    pub(super) fn to_list(&self) -> Vec<usize> {
        self.images.iter().map(|&image| image.into()).collect()
    }
}

/// `second` after `first`.
fn composed(second: &[u16], first: &[u16]) -> Vec<u16> {
    first.iter().map(|&point| second[usize::from(point)]).collect()
}

/// One row of a table. The group of the row fixes the points of all rows before it.
#[derive(Clone)]
pub(super) struct Level {
    pub(super) point: usize,
    /// For each image of the point under that group, an element that gives it.
    pub(super) elements: Vec<Option<Rc<Permutation>>>,
}

impl Level {
    fn trivial(point: usize, degree: usize) -> Self {
        let mut elements = vec![None; degree];
        elements[point] = Some(Permutation::new((0..degree as u16).collect()));
        Self { point, elements }
    }

    /// Each point of the basic orbit, with its element.
    pub(super) fn orbit(&self) -> impl Iterator<Item = (usize, &Rc<Permutation>)> {
        self.elements.iter().enumerate().filter_map(|(image, element)| Some((image, element.as_ref()?)))
    }

    /// The same two rows with their points in the other order. The products of their elements give each pair of images
    /// once.
    fn swapped(&self, next: &Self) -> [Self; 2] {
        let [mut first, mut second] =
            [next.point, self.point].map(|point| Self { point, elements: vec![None; self.elements.len()] });
        let later: Vec<_> = next.orbit().collect();
        for ((image, outer), &(between, inner)) in
            self.orbit().flat_map(|outer| later.iter().map(move |inner| (outer, inner)))
        {
            let product = || Permutation::new(composed(&outer.images, &inner.images));
            first.elements[outer.image(between)].get_or_insert_with(product);
            if outer.image(between) == next.point {
                second.elements[image] = Some(product());
            }
        }
        [first, second]
    }
}

/// Every element of the group is one product of an element from each row, of which the last is applied first.
#[derive(Clone)]
pub(super) struct Table {
    degree: usize,
    pub(super) levels: Vec<Rc<Level>>,
}

/// The order of the group that some permutations of up to 4,096 points generate.
pub(crate) fn order(degree: usize, generators: &[Vec<usize>]) -> Result<Number, Error> {
    Ok(Table::new(degree, generators)?
        .levels
        .iter()
        .fold(Number::ONE, |order, level| order * Number::from(level.orbit().count())))
}

impl Table {
    /// The deterministic method of Schreier and Sims, as in Knuth, "Efficient Representation of Perm Groups". It takes
    /// O(n⁵).
    pub(super) fn new(degree: usize, generators: &[Vec<usize>]) -> Result<Self, Error> {
        if degree > MAX_SET_VARIABLES {
            return Err(Error::Usage(format!(
                "{degree} variables are above the limit of {MAX_SET_VARIABLES}"
            )));
        }
        let mut builder = Builder { levels: Vec::new(), work: 0, stored: 0 };
        for generator in generators {
            builder.add(0, generator.iter().map(|&image| image as u16).collect()).ok_or_else(too_large)?;
        }
        Ok(Self { degree, levels: builder.levels.into_iter().map(|(level, _)| Rc::new(level)).collect() })
    }

    /// The row of `point` in the whole group, and the table of its stabiliser. Adjacent swaps bring its row to the top,
    /// which is to say that they move the points before it down.
    pub(super) fn split_at(&self, point: usize) -> (Rc<Level>, Self) {
        let mut levels = self.levels.clone();
        let position = levels.iter().position(|level| level.point == point);
        let mut own =
            position.map_or_else(|| Rc::new(Level::trivial(point, self.degree)), |at| levels.remove(at));
        for level in levels[..position.unwrap_or(self.levels.len())].iter_mut().rev() {
            [own, *level] = level.swapped(&own).map(Rc::new);
        }
        levels.retain(|level| level.orbit().count() > 1);
        (own, Self { degree: self.degree, levels })
    }

    /// The row and the image of each factor of an element of the group, leaving out those that fix their row's point.
    pub(super) fn sift(&self, element: impl Fn(usize) -> usize) -> Vec<(usize, usize)> {
        let mut images: Vec<usize> = self.levels.iter().map(|level| element(level.point)).collect();
        let mut factors = Vec::new();
        for (row, level) in self.levels.iter().enumerate() {
            let factor = level.elements[images[row]].as_ref().expect("the element is in the group");
            // The table of the whole group has the identity there.
            factors.extend((images[row] != level.point).then_some((row, images[row])));
            images.iter_mut().for_each(|image| *image = factor.preimage(*image));
        }
        factors
    }
}

pub(super) fn too_large() -> Error {
    Error::Usage(
        "the table of the group passes its limit on size or work; --algorithm plain needs none".into(),
    )
}

struct Builder {
    /// Each row, with the generators of its group.
    levels: Vec<(Level, Vec<Vec<u16>>)>,
    work: usize,
    stored: usize,
}

impl Builder {
    /// Makes an element part of the group of a row. It recurses once for each further row, and gives `None` at a limit.
    fn add(&mut self, row: usize, element: Vec<u16>) -> Option<()> {
        let (mut rest, degree) = (element.clone(), element.len());
        for (level, _) in &self.levels[row..] {
            let image = usize::from(rest[level.point]);
            let Some(factor) = &level.elements[image] else { break };
            if image != level.point {
                (rest, self.work) = (composed(&factor.preimages, &rest), self.work + degree);
            }
        }
        let Some(moved) = (0..degree).find(|&point| usize::from(rest[point]) != point) else {
            return Some(());
        };
        if row == self.levels.len() {
            self.levels.push((Level::trivial(moved, degree), Vec::new()));
        }
        let (level, generators) = &mut self.levels[row];
        let mut waiting: Vec<_> = level.orbit().map(|(_, known)| (generators.len(), known.clone())).collect();
        generators.push(element);
        while let Some((generator, known)) = waiting.pop() {
            self.work += 3 * degree;
            (self.work <= MOST_WORK && self.stored <= MOST_IMAGES).then_some(())?;
            let (level, generators) = &mut self.levels[row];
            let product = composed(&generators[generator], &known.images);
            match &mut level.elements[usize::from(product[level.point])] {
                Some(other) => {
                    let stabilising = composed(&other.preimages, &product);
                    self.add(row + 1, stabilising)?;
                }
                place => {
                    let new = place.insert(Permutation::new(product));
                    waiting.extend((0..generators.len()).map(|generator| (generator, new.clone())));
                    self.stored += degree;
                }
            }
        }
        Some(())
    }
}
