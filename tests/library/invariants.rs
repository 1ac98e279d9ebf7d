//! What holds for any input in any dialect. The property tests and the fuzz targets share this.

use polyver::{AnyDialect, AnyRange, AnySet, AnyVersion, Fidelity, Options, Outside};

#[path = "unscanned.rs"]
mod unscanned;

use unscanned::unscanned;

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

/// Parses a version. The scanner agrees with the grammar, and what is printed reads back.
pub fn version(dialect: AnyDialect, text: &str, options: Options) -> Option<AnyVersion> {
    let describe = |version: &AnyVersion| {
        (
            version.to_string(),
            version.sort_key(),
            version.is_prerelease(),
        )
    };
    let parsed = dialect.version_with(text, options);
    let by_grammar = unscanned(dialect).version_with(text, options);
    assert_eq!(
        parsed.as_ref().map(describe),
        by_grammar.as_ref().map(describe),
        "{text:?}"
    );
    let version = parsed.ok()?;
    let again = dialect.version(&version.to_string()).unwrap();
    assert_eq!((&again, describe(&again)), (&version, describe(&version)));
    Some(version)
}

/// Every way to match gives one answer, and so do the range's other forms.
pub fn range(range: &AnyRange, probes: &[AnyVersion]) {
    let (set, segments) = (range.set(), range.set().segments());
    let twin = unscanned(range.dialect());
    let by_grammar = twin.range_with(range.as_str(), range.options()).unwrap();
    let describe = |range: &AnyRange| {
        (
            range.set().segments(),
            format!("{:?}", range.set()),
            range.normalize(),
        )
    };
    assert_eq!(describe(range), describe(&by_grammar), "{range:?}");

    let normal = range.normalize();
    assert!(normal.exact, "{range:?}");
    assert_eq!(
        &union_of(range.dialect(), &normal.ranges, range.options()),
        set,
        "{range:?} as {normal:?}"
    );

    let least = set.min_version();
    assert_eq!(least == Ok(None), set.is_empty());
    let least = least.ok().flatten();
    let ends = set
        .intervals()
        .into_iter()
        .flat_map(|interval| [interval.low().cloned(), interval.high().cloned()]);
    let probes: Vec<_> = ends
        .flatten()
        .chain(least.clone())
        .chain(probes.iter().cloned())
        .collect();
    for probe in &probes {
        let (answer, stored) = (has(set, probe), probe.sort_key());
        let by_segments = segments
            .iter()
            .any(|s| (&s.low..&s.high).contains(&&stored.key) && s.lanes >> stored.lane & 1 == 1);
        // A bound may be longer than a version can be.
        let by_cuts = twin
            .version(&probe.to_string())
            .map_or(answer, |probe| has(by_grammar.set(), &probe));
        let unexplained = range.why_not(probe).unwrap().is_none();
        assert_eq!(
            [by_cuts, by_segments, unexplained],
            [answer; 3],
            "{probe} in {range:?}"
        );
        if let Some(least) = &least {
            assert!(
                has(set, least) && !(answer && probe.cmp_precedence(least).unwrap().is_lt()),
                "{probe} in {range:?}"
            );
        }
        if let Some(side) = set.outside(probe).unwrap() {
            for member in probes.iter().filter(|member| has(set, member)) {
                let order = probe.cmp_precedence(member).unwrap();
                assert!(
                    order.is_ne() && order.is_gt() == (side == Outside::Above),
                    "{probe} beside {range:?}"
                );
            }
        }
    }
}

/// Each operation agrees with matching, each witness is one, and printing tells the truth.
pub fn algebra(a: &AnySet, b: &AnySet, options: Options, probes: &[AnyVersion]) {
    let relation = a.relate(b).unwrap();
    let cases = [
        (
            a.intersection(b).unwrap(),
            Some(&relation.both),
            [false, false, false, true],
        ),
        (
            a.difference(b).unwrap(),
            Some(&relation.only_a),
            [false, false, true, false],
        ),
        (
            b.difference(a).unwrap(),
            Some(&relation.only_b),
            [false, true, false, false],
        ),
        (a.union(b).unwrap(), None, [false, true, true, true]),
        (a.complement(), None, [true, true, false, false]),
    ];
    for (result, witness, truth) in cases {
        let expected =
            |version| truth[2 * usize::from(has(a, version)) + usize::from(has(b, version))];
        for probe in probes {
            assert_eq!(
                has(&result, probe),
                expected(probe),
                "{probe} in {result:?}"
            );
            assert!(
                !(result.is_empty() && expected(probe)),
                "{probe} is in the empty {result:?}"
            );
        }
        if let Some(witness) = witness {
            let reread = witness
                .as_ref()
                .map(|version| a.dialect().version(&version.to_string()).unwrap());
            assert_eq!(
                reread.map(|version| has(&result, &version)),
                (!result.is_empty()).then_some(true),
                "{witness:?} for {result:?}"
            );
        }
        let written = result.to_text(options);
        let meant = union_of(a.dialect(), &written.ranges, options);
        assert!(
            result.is_subset(&meant).unwrap() && written.exact == (meant == result),
            "{result:?} as {written:?}"
        );
    }
    assert_eq!(a.intersects(b), Ok(relation.both.is_some()));
    assert_eq!(a.is_subset(b), Ok(relation.only_a.is_none()));
}

/// A conversion is as faithful as it says, to `target` and to `vers:`.
pub fn conversion(set: &AnySet, target: AnyDialect, probes: &[AnyVersion]) {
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
            let is_plain = probe
                .to_string()
                .bytes()
                .all(|b| b"v.0123456789".contains(&b));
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
