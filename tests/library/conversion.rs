//! What holds for any conversion. The property tests and the fuzz targets share this.

use polyver::{AnyDialect, AnySet, AnyVersion, Fidelity, Options};

fn has(set: &AnySet, version: &AnyVersion) -> bool {
    set.matches(version).unwrap()
}

fn union_of(dialect: AnyDialect, texts: &[String], options: Options) -> AnySet {
    texts.iter().fold(AnySet::empty(dialect), |union, text| {
        let range = dialect.range_with(text, options);
        let range = range.unwrap_or_else(|error| panic!("{text:?} was printed, but: {error}"));
        union.union(range.set()).unwrap()
    })
}

/// A conversion is as faithful as it says, to `target` and to `vers:`.
pub fn check(set: &AnySet, target: AnyDialect, probes: &[AnyVersion]) {
    for (conversion, target) in [
        (set.convert(target), target),
        (set.to_vers(), set.dialect()),
    ] {
        let Ok(conversion) = conversion else { continue };
        let converted = union_of(target, &conversion.ranges, Options::new());
        let differs = |text: &str| {
            let (here, there) = (
                set.dialect().version(text).ok()?,
                target.version(text).ok()?,
            );
            Some(has(set, &here) != has(&converted, &there))
        };
        let at_witness = conversion.differs_at.as_deref().map(differs);
        let is_plain_only = conversion.fidelity == Fidelity::Releases && at_witness.is_none();
        assert!(!is_plain_only || target != set.dialect() || !set.to_text(Options::new()).exact);
        assert_eq!(
            at_witness,
            (conversion.fidelity != Fidelity::Exact && !is_plain_only).then_some(Some(true)),
            "{set:?} to {target}: {conversion:?}"
        );
        for probe in probes
            .iter()
            .filter(|probe| differs(&probe.to_string()) == Some(true))
        {
            // In opam a `v` is a word, and no mere prefix.
            let text = probe.to_string();
            let numbers = text.trim_start_matches('v');
            let is_plain = numbers.bytes().all(|b| b".0123456789".contains(&b))
                && set.dialect().version(numbers).as_ref() == Ok(probe);
            let at_best = if probe.is_prerelease() || is_plain_only && !is_plain {
                Fidelity::Releases
            } else {
                Fidelity::Lossy
            };
            assert!(
                conversion.fidelity >= at_best,
                "{probe} in {set:?} to {target}: {conversion:?}"
            );
        }
    }
}
