//! Guessing the root, the radius and perhaps a few more nodes of an optimal tree.

use certopt_check::Number;

use super::lagrangean::Graph;
use super::{Balls, Certificate, KMst};
use crate::Error;
use crate::network_design::{components, require_entries};
use crate::solve::{Control, Proposal};

/// The most sets of nodes that `guess` tries, over all roots.
const MAX_GUESSES: f64 = 5000.0;

/// The best tree of all balls, with their bound. With `epsilon`, sets of nodes are guessed too. The bound needs
/// every ball, so a run that is stopped has only a tree.
pub(super) fn approximate(
    instance: &KMst,
    epsilon: Option<&Number>,
    control: &Control,
) -> Result<Proposal<KMst>, Error> {
    let mut graph = Graph::new(instance);
    let is_centre = |&node: &usize| instance.root.map_or(graph.is_terminal[node], |root| root == node);
    let centres: Vec<usize> = (0..instance.nodes).filter(is_centre).collect();
    require_entries("the distances from each possible root", centres.len().saturating_mul(instance.nodes))?;
    let most_guessed =
        epsilon.map(|epsilon| guess_size(epsilon, instance.nodes, centres.len())).transpose()?;

    let (mut bound, mut balls) = (None::<Number>, Vec::new());
    for &centre in &centres {
        let (reach, mut duals) = (graph.reach(&[centre])?, Vec::new());
        for radius in graph.radii(&reach) {
            if let Some((_, tree)) = graph.best.take_if(|_| control.should_stop()) {
                return Ok(Proposal::feasible(tree));
            }
            if bound.as_ref().is_some_and(|bound| radius >= bound) {
                break;
            }
            let Some((value, dual)) = graph.search_ball(&reach, radius, bound.as_ref()) else { break };
            bound = bound.into_iter().chain([value.max(radius.clone())]).min();
            duals.push(dual);
        }
        balls.push(Balls::new(reach.paths.distances, duals));
    }
    if let Some((epsilon, most)) = epsilon.zip(most_guessed) {
        for &centre in &centres {
            guess_more(&mut graph, &mut vec![centre], most, epsilon, bound.as_ref())?;
        }
    }
    Ok(match graph.best {
        Some((_, tree)) => Proposal::new(tree, Certificate::Balls(balls)).within_factor(5),
        None => Proposal::infeasible(Certificate::Parts(components(instance.nodes, &instance.edges))),
    })
}

/// How many nodes to guess, if that is not too much work.
fn guess_size(epsilon: &Number, nodes: usize, centres: usize) -> Result<usize, Error> {
    let size = Number::ratio(1, epsilon).filter(Number::is_positive);
    let size = size
        .ok_or_else(|| Error::Usage("epsilon must be positive".into()))?
        .ceil()
        .min(Number::from(nodes - 1));
    let size = size.to_i64().unwrap_or(0) as usize;
    let sets = (1..=size).scan(1.0, |sets, count| {
        *sets *= (nodes - count) as f64 / count as f64;
        Some(*sets)
    });
    if centres as f64 * sets.sum::<f64>() > MAX_GUESSES {
        return Err(Error::Usage(format!(
            "guess would try more than {MAX_GUESSES} sets of nodes; give a larger epsilon or a root"
        )));
    }
    Ok(size)
}

/// Tries each set of up to `most` more nodes after `guessed`, which starts with the root. Some 1/ε nodes of an
/// optimal tree have all its others within ε times its cost, so no larger radius is needed.
fn guess_more(
    graph: &mut Graph,
    guessed: &mut Vec<usize>,
    most: usize,
    epsilon: &Number,
    bound: Option<&Number>,
) -> Result<(), Error> {
    let first = guessed[1..].last().map_or(0, |last| last + 1);
    for node in (first..graph.is_terminal.len()).filter(|_| most > 0) {
        let Some(best) = graph.best.as_ref().map(|(cost, _)| cost.clone()).filter(|cost| Some(cost) != bound)
        else {
            break;
        };
        if node == guessed[0] {
            continue;
        }
        guessed.push(node);
        let (reach, farthest) = (graph.reach(guessed)?, epsilon * best);
        for radius in graph.radii(&reach).into_iter().take_while(|radius| **radius <= farthest) {
            graph.search_ball(&reach, radius, None);
        }
        guess_more(graph, guessed, most - 1, epsilon, bound)?;
        guessed.pop();
    }
    Ok(())
}
