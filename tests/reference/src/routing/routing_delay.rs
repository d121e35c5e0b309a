//! Runs the queues period after period, until their backlogs repeat. Of exponential times it knows only overload, and
//! the single queue.

use certopt_check::routing::RoutingDelay;
use certopt_check::routing::routing_delay::Times;
use num_rational::BigRational;
use num_traits::Zero;

use crate::{BruteForce, Truth, exact};

impl BruteForce for RoutingDelay {
    fn brute_force(&self) -> Option<Truth> {
        let (gap, service) = (exact(&self.interarrival), Vec::from_iter(self.service.iter().map(exact)));
        let period = BigRational::from_integer(Some(self.word.len()).filter(|&length| length <= 24)?.into());
        let work = |queue: usize| {
            self.word.iter().filter(|&&letter| letter == queue).map(|_| &service[queue]).sum::<BigRational>()
        };
        let heaviest = (0..service.len()).map(work).max()? / (&gap * &period);
        let load = heaviest.cmp(&BigRational::from_integer(1.into()));
        if load.is_gt() || load.is_eq() && self.model == Times::Exponential {
            return Some(Truth::Unbounded);
        }
        if self.model == Times::Exponential {
            return (service.len() == 1)
                .then(|| Truth::Optimal(&service[0] * &service[0] / (gap - &service[0])));
        }
        let mut backlogs = vec![BigRational::zero(); service.len()];
        loop {
            let (before, mut total) = (backlogs.clone(), BigRational::zero());
            for &queue in &self.word {
                total += &backlogs[queue];
                backlogs[queue] += &service[queue];
                backlogs.iter_mut().for_each(|backlog| *backlog = (&*backlog - &gap).max(Zero::zero()));
            }
            if backlogs == before {
                return Some(Truth::Optimal(total / period));
            }
        }
    }
}
