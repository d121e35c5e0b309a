//! Objects whose `type` says which other keys they have.
//!
//! Serde's own tagged enums buffer their input, which would pass numbers through floating point.

/// Declares a struct with the `type`, and with every key that some type has.
macro_rules! keys {
    (struct $Name:ident($Kind:ty) { $($key:ident: $Type:ty,)* }) => {
        #[derive(serde::Deserialize)]
        #[serde(deny_unknown_fields, expecting = "an object")]
        struct $Name {
            #[serde(rename = "type")]
            kind: $Kind,
            $($key: Option<$Type>,)*
        }

        impl $Name {
            /// Refuses a key that was not taken.
            fn finish<T>(&self, value: T) -> Result<T, String> {
                $(if self.$key.is_some() {
                    return Err(format!("this `type` has no key `{}`", stringify!($key)));
                })*
                Ok(value)
            }
        }
    };
}
pub(super) use keys;

/// Builds a variant from the keys that are named as its fields.
macro_rules! take {
    ($keys:ident, $Variant:ident { $($key:ident),* }) => {
        Self::$Variant { $($key: $keys.$key.take().ok_or(concat!("missing key `", stringify!($key), "`"))?,)* }
    };
}
pub(super) use take;
