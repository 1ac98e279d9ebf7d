//! The JSON forms that `batch` and `--json` share.

use polyver::{AnyDialect, AnyVersion, Conversion, Relation, Written};
use serde_json::{Value, json};

pub(crate) fn version(version: Option<&AnyVersion>) -> Value {
    json!(version.map(ToString::to_string))
}

pub(crate) fn relation(relation: &Relation<AnyDialect>) -> Value {
    json!({
        "both": version(relation.both.as_ref()),
        "only_a": version(relation.only_a.as_ref()),
        "only_b": version(relation.only_b.as_ref()),
    })
}

pub(crate) fn written(written: &Written) -> Value {
    json!({"ranges": written.ranges, "exact": written.exact})
}

pub(crate) fn conversion(conversion: &Conversion) -> Value {
    json!({
        "ranges": conversion.ranges,
        "fidelity": conversion.fidelity.to_string(),
        "differs_at": conversion.differs_at,
    })
}

pub(crate) fn error(message: impl ToString, offset: Option<usize>) -> Value {
    let mut error = json!({"message": message.to_string()});
    if let Some(offset) = offset {
        error["offset"] = offset.into();
    }
    error
}
