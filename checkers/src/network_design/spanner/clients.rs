//! The pairs of nodes that a spanner must serve, as JSON gives them.

use serde::de::value::SeqAccessDeserializer;
use serde::de::{Error, SeqAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The pairs that need a short path, where they are not the links themselves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Clients {
    /// All pairs of nodes, in both orders if the graph is directed.
    All,
    /// These pairs, which need not be links.
    Listed(Vec<(usize, usize)>),
}

impl Serialize for Clients {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::All => serializer.serialize_str("all"),
            Self::Listed(pairs) => pairs.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Clients {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(WordOrList)
    }
}

struct WordOrList;

impl<'de> Visitor<'de> for WordOrList {
    type Value = Clients;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("\"all\" or a list of pairs of nodes")
    }

    fn visit_str<E: Error>(self, word: &str) -> Result<Clients, E> {
        if word == "all" { Ok(Clients::All) } else { Err(E::invalid_value(Unexpected::Str(word), &self)) }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, pairs: A) -> Result<Clients, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(pairs)).map(Clients::Listed)
    }
}
