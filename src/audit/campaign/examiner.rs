//! Putting one instance to the solver, and judging what comes back.

use std::time::Duration;

use certopt_check::Status;

use super::Plan;
use super::scope::Question;
use super::solver::{Response, Solver};
use crate::judge::{Fault, Kind, Verdict, settle};
use crate::registry::Solved;
use crate::{Error, Options};

/// How long our own search may take on one case.
const OUR_TIME: Duration = Duration::from_secs(5);

/// One instance, both answers and the verdict.
pub(crate) struct Trial {
    pub(crate) question: Question,
    /// Ours is missing only if we proved nothing in time.
    pub(crate) ours: Option<Solved>,
    pub(crate) response: Response,
    pub(crate) verdict: Verdict,
}

impl Trial {
    pub(crate) fn fault(&self) -> Option<&Fault> {
        match &self.verdict {
            Verdict::Wrong(fault) => Some(fault),
            _ => None,
        }
    }

    pub(super) fn status(&self) -> Option<Status> {
        self.ours.as_ref().map(|ours| ours.claim().status)
    }

    pub(super) fn fails_like(&self, other: &Fault) -> bool {
        self.fault().is_some_and(|fault| fault.is_like(other))
    }
}

/// Why a campaign stops short.
pub(super) enum Stop {
    Interrupt,
    Error(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// One job's solver, and what has been learnt of its speed.
pub(super) struct Examiner<'a> {
    pub(super) plan: &'a Plan,
    solver: Solver<'a>,
    /// The shortest instance that the solver has replied to.
    easy_text: Option<String>,
    /// The least and the most time that a reply has taken.
    pub(super) reply_times: Option<(Duration, Duration)>,
}

impl<'a> Examiner<'a> {
    pub(super) fn new(plan: &'a Plan) -> Result<Self, Error> {
        Ok(Self { plan, solver: Solver::new(plan)?, easy_text: None, reply_times: None })
    }

    /// The trial of a new case. A busy machine gives false hangs, so each gets a second and longer chance.
    pub(super) fn examine(&mut self, question: Question) -> Result<Trial, Stop> {
        let trial = self.try_within(question, self.plan.invocation.timeout)?;
        match trial.fault() {
            Some(fault) if fault.kind == Kind::Hang => self.confirm(trial.question),
            _ => Ok(trial),
        }
    }

    /// A trial with a new process and the long limit.
    pub(super) fn confirm(&mut self, question: Question) -> Result<Trial, Stop> {
        let response = self.ask(&question.text, self.plan.invocation.long_timeout(), true)?;
        self.judge(question, response)
    }

    pub(super) fn try_within(&mut self, question: Question, limit: Duration) -> Result<Trial, Stop> {
        // The start of a stream must not count against a limit that is only meant for a reply.
        let is_short = limit < self.plan.invocation.timeout;
        if let Some(easy) = self.easy_text.clone().filter(|_| is_short && self.solver.is_cold()) {
            self.ask(&easy, self.plan.invocation.timeout, false)?;
        }
        let response = self.ask(&question.text, limit, false)?;
        self.judge(question, response)
    }

    fn ask(&mut self, text: &str, limit: Duration, afresh: bool) -> Result<Response, Stop> {
        let response = self.solver.ask(text, limit, afresh)?.filter(|_| !self.plan.is_interrupted());
        let response = response.ok_or(Stop::Interrupt)?;
        if let Some(time) = response.time {
            let (least, most) = self.reply_times.unwrap_or((time, time));
            self.reply_times = Some((least.min(time), most.max(time)));
        }
        if response.fault.is_none() && self.easy_text.as_ref().is_none_or(|easy| text.len() < easy.len()) {
            self.easy_text = Some(text.into());
        }
        Ok(response)
    }

    fn judge(&self, question: Question, response: Response) -> Result<Trial, Stop> {
        let attempt = |exact| {
            let mut options = Options::default();
            (options.exact, options.time_limit) = (exact, Some(OUR_TIME));
            options.interrupt = Some(self.plan.interrupt.clone());
            let ours = question.instance.solve(&options)?;
            let by_reply = || ours.judge(&response.output, &self.plan.criteria);
            Ok((response.fault.clone().map_or_else(by_reply, Verdict::Wrong), ours.claim().status, ours))
        };
        let (verdict, ours) = match settle(attempt) {
            Ok((verdict, ours)) => (verdict, Some(ours)),
            // An instance that is too hard for us is no evidence against anyone.
            Err(Error::Limit(_)) => (Verdict::Undecided, None),
            Err(Error::Unproven(cause)) => {
                return Err(
                    Error::Unproven(format!("{cause}; the instance is {:?}", question.instance)).into()
                );
            }
            Err(error) => return Err(error.into()),
        };
        Ok(Trial { question, ours, response, verdict })
    }
}
