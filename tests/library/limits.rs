//! Each limit, from both sides.

use polyver::{Error, ErrorKind};

use crate::{assert_members, dialect, range, version};

#[track_caller]
fn assert_over<T: std::fmt::Debug>(outcome: Result<T, Error>, limit: &str) {
    let error = outcome.unwrap_err();
    assert!(
        error.kind() == ErrorKind::Limit && error.to_string().contains(limit),
        "{error}"
    );
}

#[test]
fn a_version_has_at_most_1024_bytes_and_in_npm_256() {
    for &dialect in polyver::dialects() {
        let limit = if dialect.name() == "npm" { 256 } else { 1024 };
        let start = match dialect.name() {
            "apk" => "1.0.0-r",
            "composer" => "1.0.0-b",
            "julia" | "gradle" => "1.0.0-a",
            _ => "1.0.0-",
        };
        let text = |len| match dialect.name() {
            "gradle" => format!("{start:a<len$}"),
            _ => format!("{start:1<len$}"),
        };
        assert!(dialect.version(&text(limit)).is_ok(), "{dialect}");
        assert_over(dialect.version(&text(limit + 1)), &limit.to_string());
        let bound = match dialect.name() {
            "maven" | "nuget" | "gradle" => format!("[{},)", text(limit + 1)),
            "julia" => format!("{:0>1$}", 1, limit + 1),
            "opam" => format!(">= \"{}\"", text(limit + 1)),
            _ => format!(">={}", text(limit + 1)),
        };
        assert_over(dialect.range(&bound), &limit.to_string());
    }
}

#[test]
fn a_range_has_at_most_1_mib() {
    for &dialect in polyver::dialects() {
        assert_over(dialect.range(&"1".repeat((1 << 20) + 1)), "1048576");
    }
    let padded = format!("1.x{}", " ".repeat((1 << 20) - 3));
    assert_members(range("npm", &padded).set(), "1.2.3", "2.0.0");
}

#[test]
fn a_part_has_the_limit_of_its_ecosystem() {
    let max = u128::from(u64::MAX);
    for (name, max) in [
        ("npm", (1 << 53) - 1),
        ("cargo", max),
        ("masterminds", max),
        ("kong", max),
        ("imsingee", max),
        ("pub", max / 2),
        ("terraform", max / 2),
        ("gradle", max / 2),
        ("julia", u32::MAX.into()),
        ("hackage", 999_999_999),
    ] {
        assert!(dialect(name).version(&format!("1.{max}.0")).is_ok());
        assert_over(
            dialect(name).version(&format!("1.{}.0", max + 1)),
            &max.to_string(),
        );
    }
    for name in [
        "pypi", "maven", "gem", "go", "nuget", "deb", "rpm", "apk", "composer", "poetry", "hex",
        "cran", "opam", "conda",
    ] {
        assert!(
            version(name, &format!("1.{}.0", max + 1)) < version(name, &format!("1.{}.0", max + 2)),
            "{name}"
        );
    }
}

#[test]
fn a_numeric_identifier_compares_exactly_at_any_size() {
    for name in [
        "npm",
        "cargo",
        "masterminds",
        "kong",
        "imsingee",
        "go",
        "nuget",
        "hex",
        "pub",
        "terraform",
    ] {
        let with = |digits: String| version(name, &format!("1.0.0-{digits}"));
        assert!(
            with("9".repeat(99)) < with(format!("1{}", "0".repeat(99))),
            "{name}"
        );
        assert!(
            with(format!("{}1", "7".repeat(30))) < with(format!("{}2", "7".repeat(30))),
            "{name}"
        );
    }
}

#[test]
fn a_long_range_needs_no_deep_stack() {
    let run = || {
        let holes: Vec<_> = (0..20_000).map(|n| format!("!={}", 2 * n)).collect();
        for name in ["masterminds", "pypi", "gem", "deb"] {
            let range = range(name, &holes.join(","));
            assert_members(range.set(), "1 39999", "0 39998");
            assert!(range.normalize().exact);
        }
    };
    std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(run)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn parentheses_nest_100_deep() {
    for (name, term) in [
        ("hackage", "> 1 && "),
        ("conda", ">1,"),
        ("opam", r#"> "1" & "#),
        ("opam", r#"> "1" | > "1" "#),
    ] {
        let last = term.trim_end_matches([' ', '&', ',']);
        let nested = |depth| format!("{term}(").repeat(depth) + last + &")".repeat(depth);
        assert_members(range(name, &nested(100)).set(), "2", "1");
        assert_over(dialect(name).range(&nested(101)), "100");
        assert_over(dialect(name).range(&nested(50_000)), "100");
    }
    let negated = format!("{} > \"1\"", "!".repeat(500_001));
    assert_members(range("opam", &negated).set(), "1", "2");
}

#[test]
fn a_pasted_character_is_named() {
    for &dialect in polyver::dialects() {
        for (text, name, offset) in [
            ("≥1.0.0", "U+2265", 0),
            ("1.0.0 – 2.0.0", "en dash", 6),
            (">=\u{A0}1.0.0", "no-break space", 2),
        ] {
            let error = dialect.range(text).unwrap_err();
            assert!(
                error.to_string().contains(name) && error.offset() == Some(offset),
                "{error}"
            );
        }
    }
}
