//! Data types that describe their own JSON, so that the manual of a problem cannot drift from its code.

/// A key of a JSON object.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    name: &'static str,
    about: &'static str,
}

impl Field {
    #[doc(hidden)]
    pub const fn new(name: &'static str, about: &'static str) -> Self {
        Self { name, about }
    }

    /// The key, as JSON spells it.
    pub fn key(&self) -> String {
        let mut key = String::new();
        for letter in self.name.chars() {
            if letter.is_uppercase() && !key.is_empty() {
                key.push('_');
            }
            key.push(letter.to_ascii_lowercase());
        }
        key
    }

    /// What the key holds.
    pub fn about(&self) -> &'static str {
        self.about.trim()
    }
}

/// A type that is read from and written to a JSON object.
pub trait Schema:
    Clone + std::fmt::Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned + 'static
{
    /// The keys of the object.
    const FIELDS: &'static [Field];
    /// Whether the object has exactly one of the keys.
    const ONE_OF: bool = false;
}

impl Schema for () {
    const FIELDS: &'static [Field] = &[];
}

/// Declares a struct or an enum with its [`Schema`], taken from the doc comments. Unknown keys are refused.
#[doc(hidden)]
#[macro_export]
macro_rules! data {
    ($(#[$attribute:meta])* pub struct $Name:ident {
        $($(#[doc = $doc:literal])+ $(#[serde $serde:tt])* pub $field:ident: $Type:ty,)*
    }) => {
        #[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        $(#[$attribute])*
        #[serde(deny_unknown_fields, expecting = "an object")]
        #[non_exhaustive]
        pub struct $Name {
            $($(#[doc = $doc])+ $(#[serde $serde])* pub $field: $Type,)*
        }

        impl $crate::Schema for $Name {
            const FIELDS: &'static [$crate::Field] =
                &[$($crate::Field::new(stringify!($field), concat!($($doc),+))),*];
        }
    };
    ($(#[$attribute:meta])* pub enum $Name:ident { $($(#[doc = $doc:literal])+ $Variant:ident($Type:ty),)* }) => {
        #[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        $(#[$attribute])*
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        pub enum $Name {
            $($(#[doc = $doc])+ $Variant($Type),)*
        }

        impl $crate::Schema for $Name {
            const FIELDS: &'static [$crate::Field] =
                &[$($crate::Field::new(stringify!($Variant), concat!($($doc),+))),*];
            const ONE_OF: bool = true;
        }
    };
}

/// Declares a struct as [`data!`] does, with a `new` that takes each field in order.
macro_rules! record {
    ($(#[$attribute:meta])* pub struct $Name:ident {
        $($(#[doc = $doc:literal])+ $(#[serde $serde:tt])* pub $field:ident: $Type:ty,)*
    }) => {
        $crate::data! {
            $(#[$attribute])* pub struct $Name { $($(#[doc = $doc])+ $(#[serde $serde])* pub $field: $Type,)* }
        }

        impl $Name {
            /// Takes each field in order.
            pub fn new($($field: $Type),*) -> Self {
                Self { $($field),* }
            }
        }
    };
}
pub(crate) use record;
