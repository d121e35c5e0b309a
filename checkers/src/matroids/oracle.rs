//! Matroids and functions that a Rust program supplies as code.

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use serde::{Serialize, Serializer};

use crate::Number;

/// A matroid, given by a test of independence.
///
/// **The checker trusts it.** An answer is proven only if the test is repeatable and keeps the matroid axioms.
pub trait IndependenceOracle: Send + Sync {
    /// Whether these distinct elements, in no particular order, are independent.
    fn is_independent(&self, set: &[usize]) -> bool;
}

impl<Test: Fn(&[usize]) -> bool + Send + Sync> IndependenceOracle for Test {
    fn is_independent(&self, set: &[usize]) -> bool {
        self(set)
    }
}

/// A submodular function, given by its values.
///
/// **The checker trusts it.** An answer is proven only if the function is repeatable and submodular.
pub trait SubmodularOracle: Send + Sync {
    /// The value of the set that has a flag for each element.
    fn value(&self, is_member: &[bool]) -> Number;
}

impl<Function: Fn(&[bool]) -> Number + Send + Sync> SubmodularOracle for Function {
    fn value(&self, is_member: &[bool]) -> Number {
        self(is_member)
    }
}

/// A bisubmodular function, given by its values.
///
/// **The checker trusts it.** An answer is proven only if the function is repeatable and bisubmodular.
pub trait BisubmodularOracle: Send + Sync {
    /// The value of a sign 1, 0 or -1 for each element.
    fn value(&self, signs: &[i8]) -> Number;
}

impl<Function: Fn(&[i8]) -> Number + Send + Sync> BisubmodularOracle for Function {
    fn value(&self, signs: &[i8]) -> Number {
        self(signs)
    }
}

/// Code that the checker calls and cannot verify. It equals only its clones. JSON shows it as
/// `{"type": "oracle"}`, which no reader accepts.
pub struct Trusted<Oracle: ?Sized>(pub(super) Arc<Oracle>);

impl<Oracle: ?Sized> Deref for Trusted<Oracle> {
    type Target = Oracle;

    fn deref(&self) -> &Oracle {
        &self.0
    }
}

impl<Oracle: ?Sized> Clone for Trusted<Oracle> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<Oracle: ?Sized> PartialEq for Trusted<Oracle> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<Oracle: ?Sized> Eq for Trusted<Oracle> {}

impl<Oracle: ?Sized> fmt::Debug for Trusted<Oracle> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Trusted")
    }
}

impl<Oracle: ?Sized> Serialize for Trusted<Oracle> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_closure_gives_its_own_values() {
        assert_eq!(SubmodularOracle::value(&|set: &[bool]| Number::from(set.len()), &[true; 3]), 3);
        assert_eq!(BisubmodularOracle::value(&|signs: &[i8]| Number::from(signs[0]), &[-1]), -1);
    }
}
