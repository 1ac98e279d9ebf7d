//! Rules one by one, and the corners that the reference tables leave open.

use crate::{assert_members, dialect, range, version};

/// Checks versions that are joined by `<` and `=`.
#[track_caller]
fn assert_order(name: &str, chain: &str) {
    let words: Vec<_> = chain.split_whitespace().collect();
    for step in words.windows(3).step_by(2) {
        let order = version(name, step[0])
            .cmp_precedence(&version(name, step[2]))
            .unwrap();
        assert_eq!(
            ["<", "=", ">"][(order as i8 + 1) as usize],
            step[1],
            "{step:?}"
        );
    }
}

#[track_caller]
fn assert_no_versions(name: &str, texts: &str) {
    for text in texts.split_whitespace() {
        assert!(dialect(name).version(text).is_err(), "{text}");
    }
}

#[test]
fn nuget_pads_to_four_parts_and_ignores_zeros_case_and_metadata() {
    assert_order(
        "nuget",
        "1 = 1.0 = 1.00.0 = 1.0.0.0 = 1.0.0+a < 1.0.0.1 < 1.0.1-alpha = 1.0.1-ALPHA < 1.0.1",
    );
    for (text, normal) in [
        ("1.01", "1.1.0"),
        ("1.0.0.0", "1.0.0"),
        ("1.0.0.1", "1.0.0.1"),
    ] {
        assert_eq!(version("nuget", text).to_string(), normal);
    }
    assert_no_versions("nuget", "1.2.3.4.5 v1.0 1.0- 1.0-a..b 1.0-01");
}

#[test]
fn nuget_orders_prereleases_by_identifier() {
    assert_order(
        "nuget",
        "1.0.1-2 < 1.0.1-10 < 1.0.1-aaa < 1.0.1-alpha10 < 1.0.1-alpha2 < 1.0.1-Beta < 1.0.1-rc.2 < 1.0.1-rc.10 < 1.0.1",
    );
}

#[test]
fn nuget_has_minimums_brackets_and_floating_versions() {
    for (text, members, others) in [
        ("1.0", "1.0 1.5-beta 9", "0.9 1.0-rc"),
        ("[1.0,)", "1.0 9", "0.9"),
        ("(1.0,)", "1.0.0.1", "1.0"),
        ("[1.0]", "1.0.0.0", "1.0.0.1 0.9"),
        ("(,1.0]", "0.1 1.0", "1.0.0.1"),
        ("(,1.0)", "1.0-rc", "1.0"),
        ("[1.0,2.0]", "1.0 2.0", "2.0.1"),
        ("(1.0,2.0)", "1.5", "1.0 2.0"),
        ("[1.0, 2.0)", "1.0 2.0-rc", "2.0"),
        ("*", "0.0.0 9", "0.0.0-a"),
        ("1.*", "1.0 1.9.9", "0.9 2.0-rc 2.0"),
        ("1.1.*-*", "1.1.0-a 1.1.5", "1.0.9 1.2"),
        ("1.2.0-rc.*", "1.2.0-rc.1 1.2.0", "1.2.0-beta 1.2.1"),
        ("[1.*, 3)", "1.0 2.5", "0.9 3"),
    ] {
        assert_members(range("nuget", text).set(), members, others);
    }
    for text in [
        "(1.0)",
        "[1.0",
        "[2,1]",
        "(,)",
        "1.*.2",
        "[1,2],[3,4]",
        ">=1.0",
        "",
    ] {
        assert!(dialect("nuget").range(text).is_err(), "{text}");
    }
}

#[test]
fn apk_compares_numbers_then_a_letter() {
    assert_order(
        "apk",
        "1 < 1.0 < 1.0.0 < 1.2 < 1.2a < 1.2z < 1.2.1 < 1.9 < 1.10 < 2 = 02",
    );
}

#[test]
fn apk_compares_a_part_with_a_leading_zero_as_a_fraction() {
    assert_order("apk", "1.001 < 1.01 < 1.09 < 1.1");
}

#[test]
fn apk_has_suffixes_before_and_after_the_release() {
    assert_order(
        "apk",
        "1_alpha < 1_beta < 1_pre < 1_rc < 1 < 1_cvs < 1_svn < 1_git < 1_hg < 1_p < 1a",
    );
    assert_order("apk", "1_rc1_alpha < 1_rc1 < 1_rc1_p1 < 1_rc2 < 1_rc10");
    assert!(version("apk", "1_rc1").is_prerelease() && !version("apk", "1_p1").is_prerelease());
}

#[test]
fn apk_compares_the_hash_and_then_the_revision_last() {
    assert_order(
        "apk",
        "1.0_rc1-r9 < 1.0 < 1.0-r0 < 1.0-r2 < 1.0-r10 < 1.0~1a < 1.0~1a-r1 < 1.0~2b < 1.0_p1",
    );
    assert_members(
        range("apk", ">=1.2.4-r1, <1.3, !=1.2.5-r0").set(),
        "1.2.4-r1 1.3_rc1",
        "1.2.4-r0 1.2.5-r0 1.3-r0",
    );
    assert_no_versions("apk", "a1 1..2 1.0ab 1.0A 1_foo 1-1 1-r 1-r1.2 1:2");
}

#[test]
fn an_rpm_bound_without_a_release_covers_every_release() {
    assert_members(
        range("rpm", "=1.0").set(),
        "1.0 1.0-1 1.0-99.el9",
        "1.0.1-1 1.0^1 1:1.0",
    );
    assert_members(range("rpm", ">1.0").set(), "1.0^1 1.0.1", "1.0-99");
}

#[test]
fn kong_takes_a_missing_revision_for_0_among_prereleases_of_the_same_parts() {
    assert_members(range("kong", ">=1.2.3.4").set(), "1.2.3", "1.2.3.3");
    assert_members(range("kong", ">1.2.3").set(), "1.2.4", "1.2.3.4");
    assert_members(
        range("kong", ">=1.2.3-b").set(),
        "1.2.3.0-b 1.2.3.1-a",
        "1.2.3.0-a",
    );
}

#[test]
fn npm_has_the_corners_of_node_semvers_loose_mode() {
    let loose = |text| dialect("npm").range_with(text, polyver::Options::new().loose(true));
    assert_members(loose("^00.0.1").unwrap().set(), "0.0.1 0.9.0", "1.0.0");
    assert_members(loose("^0.00.1").unwrap().set(), "0.0.9", "0.1.0");
    assert_members(loose("junk * junk || 1.x").unwrap().set(), "1.0.0", "2.0.0");
    assert_members(loose("junk * || 1.x").unwrap().set(), "1.0.0 2.0.0", "");
    assert!(loose("junk * junk").is_err());
}

#[test]
fn a_debian_revision_may_start_with_text() {
    assert_order(
        "deb",
        "1-~a < 1-0~ < 1 = 1-0 < 1-0a < 1-1 < 1-99 < 1-a~ < 1-a = 1-a0 < 1-a1 < 1-+ < 1a",
    );
}

#[test]
fn a_maven_bound_has_no_comma_and_no_bracket() {
    for text in ["[[1,2]", "(,(2)", "[1,2,3]", "[]"] {
        assert!(dialect("maven").range(text).is_err(), "{text}");
    }
}

#[test]
fn masterminds_excludes_no_release_by_two_parts_and_a_prerelease() {
    for text in ["!=4.1-alpha", "!=4.1.x-alpha"] {
        assert_members(
            range("masterminds", text).set(),
            "4.1.0-a 4.1.0 4.1.1 4.2.0-alpha",
            "4.1.0-alpha 4.1.1-alpha",
        );
    }
}
