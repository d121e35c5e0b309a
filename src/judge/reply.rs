//! What another solver says about an instance.

use certopt_check::{Answer, Claim, Number, Problem, Status, json};
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::{Fault, Kind};
use crate::FloatConversion;
use crate::words::{excerpt, quoted};

/// What another solver says about an instance.
///
/// It converts from an integer, a float or a [`Number`] (the optimal value), from an `Option` of one (`None` is
/// infeasible), and from a [`Status`], a [`Claim`] or an [`Answer`].
#[derive(Clone, Debug)]
pub struct Reply<P: Problem>(pub(super) Form<P>);

#[derive(Clone, Debug)]
pub(super) enum Form<P: Problem> {
    Parts(Parts<P>),
    /// A bare infinity, which by custom is the value of an instance without an optimum.
    Infinity {
        negative: bool,
    },
    Unusable(Fault),
    Skip,
}

/// An answer in which a solution may stand for the claim that it is optimal.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object", bound = "")]
pub(super) struct Parts<P: Problem> {
    pub(super) claim: Option<Claim>,
    pub(super) solution: Option<P::Solution>,
    pub(super) certificate: Option<P::Certificate>,
    problem: Option<String>,
    format: Option<u32>,
    #[serde(rename = "comment")]
    _comment: Option<IgnoredAny>,
}

impl<P: Problem> Reply<P> {
    /// The reply that this solution is optimal or, to a yes/no question, that it is a witness.
    pub fn solution(solution: P::Solution) -> Self {
        Self::of(None, Some(solution), None)
    }

    /// The reply in a solver's output: its last line that is not empty, or all of it if it is one JSON object.
    /// Output that holds no reply is judged as [`Kind::BadOutput`].
    pub fn from_output(output: &str) -> Self {
        let text = reply_within(output);
        if text.starts_with('{') {
            return Self::from_json(text);
        }
        if let Some(cause) = text.strip_prefix("crash:") {
            // Its first word, such as the type of an exception, tells one crash from another.
            let (kind, message) = cause.trim().split_once(' ').unwrap_or((cause.trim(), ""));
            let reason = format!("it reports {} {}", excerpt(kind, 60), quoted(message));
            return Self(Form::Unusable(Fault { kind: Kind::Crash, reason, not_finite: false }));
        }
        let bare = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text);
        let cause = match bare.parse::<Number>() {
            Ok(value) => return value.into(),
            Err(cause) => cause,
        };
        match bare.to_ascii_lowercase().as_str() {
            "" => Self::unusable("there is no reply: the output is empty"),
            "}" => Self::unusable("JSON over several lines must be the whole output, with nothing before it"),
            "skip" => Self(Form::Skip),
            "feasible" => Status::Feasible.into(),
            "infeasible" => Status::Infeasible.into(),
            "unbounded" => Status::Unbounded.into(),
            word => match word.parse::<f64>() {
                Ok(float) if !word.contains(|letter: char| letter.is_ascii_digit()) => float.into(),
                _ => Self::unusable(format!(
                    "{cause}, nor `feasible`, `infeasible`, `unbounded`, `skip` or answer JSON"
                )),
            },
        }
    }

    fn from_json(text: &str) -> Self {
        match json::read::<Parts<P>>(text) {
            Ok(Parts { problem: Some(other), .. }) if other != P::NAME => {
                Self::unusable(format!("the answer is to {}, not to {}", quoted(&other), P::NAME))
            }
            Ok(Parts { format: Some(format), .. }) if !(1..=json::FORMAT).contains(&format) => {
                Self::unusable(format!("format {format} is unknown; this release reads {}", json::FORMAT))
            }
            Ok(parts) => Self(Form::Parts(parts)),
            Err(error) => {
                let mut words = text.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
                match words.find(|word| word.starts_with(char::is_alphabetic) && word.parse::<f64>().is_ok())
                {
                    Some(word) => Self(Form::Unusable(not_finite(word))),
                    None => Self::unusable(format!("the answer JSON is malformed: {error}")),
                }
            }
        }
    }

    fn of(claim: Option<Claim>, solution: Option<P::Solution>, certificate: Option<P::Certificate>) -> Self {
        Self(Form::Parts(Parts { claim, solution, certificate, problem: None, format: None, _comment: None }))
    }

    fn unusable(reason: impl std::fmt::Display) -> Self {
        Self(Form::Unusable(Fault::new(Kind::BadOutput, reason)))
    }
}

pub(super) fn not_finite(word: &str) -> Fault {
    let reason = format!("the reply holds {}, which is not a finite number", quoted(word));
    Fault { not_finite: true, ..Fault::new(Kind::BadOutput, reason) }
}

/// The part of a solver's output that is its reply.
pub(crate) fn reply_within(output: &str) -> &str {
    let whole = output.trim_start_matches('\u{feff}').trim();
    let last_line = whole.rsplit(['\n', '\r']).next().unwrap_or(whole).trim();
    // A malformed object counts too, so that its error is the one reported.
    let is_object = whole.len() > last_line.len()
        && whole.starts_with('{')
        && whole.ends_with('}')
        && (!last_line.starts_with('{') || serde_json::from_str::<IgnoredAny>(whole).is_ok());
    if is_object { whole } else { last_line }
}

impl<P: Problem> From<Answer<P>> for Reply<P> {
    fn from(answer: Answer<P>) -> Self {
        Self::of(Some(answer.claim), answer.solution, answer.certificate)
    }
}

impl<P: Problem> From<Claim> for Reply<P> {
    fn from(claim: Claim) -> Self {
        Self::of(Some(claim), None, None)
    }
}

impl<P: Problem> From<Status> for Reply<P> {
    fn from(status: Status) -> Self {
        Claim::from(status).into()
    }
}

impl<P: Problem, Value: Into<Reply<P>>> From<Option<Value>> for Reply<P> {
    fn from(value: Option<Value>) -> Self {
        value.map_or_else(|| Status::Infeasible.into(), Value::into)
    }
}

impl<P: Problem> From<f64> for Reply<P> {
    fn from(value: f64) -> Self {
        match Number::from_f64(value) {
            Some(value) => value.into(),
            None if value.is_nan() => Self(Form::Unusable(not_finite("NaN"))),
            None => Self(Form::Infinity { negative: value < 0.0 }),
        }
    }
}

impl<P: Problem> From<f32> for Reply<P> {
    fn from(value: f32) -> Self {
        f64::from(value).into()
    }
}

macro_rules! from_values {
    ($($Value:ty),*) => {$(
        impl<P: Problem> From<$Value> for Reply<P> {
            fn from(value: $Value) -> Self {
                Claim::optimal(value).into()
            }
        }
    )*};
}
from_values!(Number, &Number, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
