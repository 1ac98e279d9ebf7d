//! The names of Go's toolchains, as the versions that Go's advisories give them.

use polyver_engine::authoring::{Fault, Key, expect, is_space, number, operator, whole};

use crate::{GRAMMAR, NUMBERING};

const PHASES: [(&str, &str); 3] = [("alpha", "alpha"), ("beta", "beta"), ("rc", "rc")];

/// Reads what follows `go`: `1.21rc2` is `v1.21.0-rc.2`, and `1.20` is `v1.20.0`.
pub(crate) fn parse(name: &str) -> Result<Key, Fault<'_>> {
    // `go1.21.3-custom` and `go1.21.3 X:boringcrypto` are builds of that release.
    let name = name
        .split(|c| c == '-' || is_space(c as u8))
        .next()
        .unwrap_or_default();
    let (rest, release) = GRAMMAR
        .parts(name)
        .map_err(|failure| Fault::of_failure(failure, name, "a version"))?;
    if rest.is_empty() {
        return Ok(release.key);
    }
    let phase = expect("alpha, beta or rc", operator(&PHASES));
    let (phase, count) = whole(rest, "the end of the name", (phase, number))?;
    let parts: Vec<_> = release.key.parts().collect();
    Ok(NUMBERING.key(&parts, &format!("{phase}.{count}"), ""))
}
