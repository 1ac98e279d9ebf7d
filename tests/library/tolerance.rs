//! Ranges at the edge of a dialect: old spellings, wildcards, and other tools' syntax.

use polyver::Options;

use crate::{assert_members, dialect, range};

const LOOSE: Options = Options::new().loose(true);

#[track_caller]
fn assert_refused(name: &str, text: &str, cause: &str) {
    let message = dialect(name).range(text).unwrap_err().to_string();
    assert!(message.contains(cause), "{text}: {message}");
}

#[test]
fn pypi_reads_parentheses() {
    for (text, meant) in [
        ("(>=1.4, <2)", ">=1.4,<2"),
        (" ( ==1.* ) ", "==1.*"),
        ("()", ""),
    ] {
        assert_eq!(range("pypi", text).set(), range("pypi", meant).set());
    }
    assert_refused("pypi", "(>=1", "expected \")\" at byte 4");
    assert_refused("pypi", ">=1)", "at byte 3");
    assert_refused("pypi", "((>=1))", "at byte 1");
}

#[test]
fn pypi_reads_legacy_specifiers_only_with_loose() {
    for (text, meant) in [
        (">=3.6.*", ">=3.6"),
        ("<4.*", "<4"),
        ("~=1.2.*", "~=1.2"),
        ("!=3.0*", "!=3.0.*"),
        (">=2.7 <4", ">=2.7,<4"),
        (">=7.2.0<8.0.0", ">=7.2.0,<8.0.0"),
        (">=1.9+cpu", ">=1.9"),
    ] {
        assert_refused("pypi", text, "loose");
        let legacy = dialect("pypi").range_with(text, LOOSE).unwrap();
        assert_eq!(legacy.set(), range("pypi", meant).set(), "{text}");
    }
    for text in [">=1 2", "===1.*", ">=1a1.*", "1.0"] {
        assert!(dialect("pypi").range_with(text, LOOSE).is_err(), "{text}");
    }
}

#[test]
fn maven_takes_another_tools_range_for_a_soft_requirement_only_with_loose() {
    for (texts, cause) in [
        (">= 1.0, < 1.2;=1;^1.2;~> 1.2;!=1", "no operators"),
        ("1.0,2.0;1 || 2;1.0 - 2.0", "need brackets"),
        ("*;1.2.*;1.x", "[1.2.*]"),
        ("+;1.+;latest.release;]1.0,2.0[;1.0!!", "dialect gradle"),
        ("${app.version};1.${minor}", "property"),
    ] {
        for text in texts.split(';') {
            assert_refused("maven", text, cause);
            let soft = dialect("maven").range_with(text, LOOSE).unwrap();
            assert_eq!(soft.set(), range("maven", "(,)").set(), "{text}");
        }
    }
    assert_refused("maven", "[${least},)", "property");
    for text in ["17.0.2+8", "1.x-SNAPSHOT", "1.0~rc1", "RELEASE", "1.0 beta"] {
        assert_members(range("maven", text).set(), "0 9", "");
    }
}

#[test]
fn a_maven_wildcard_holds_all_that_start_so() {
    for (text, members, others) in [
        (
            "[1.2.*]",
            "1.2.alpha.1 1.2-alpha 1.2.0-SNAPSHOT 1.2 1.2-sp 1.2.5 1.2.20260101120000",
            "1.1.999 1.3.alpha.1 1.3-alpha 1.3 1.20",
        ),
        ("[1.0.*]", "1-alpha 1 1.0.5", "0.9 1.1-alpha 1.1"),
        ("[ 0.* ]", "0-alpha 0 0.9", "1-alpha 1"),
        ("[1.*],[3.*]", "1.9 3-rc1", "2-rc1 2.9 4"),
        ("[1-beta.*]", "1-beta 1-beta.7", "1-alpha.7 1-rc 1"),
    ] {
        assert_members(range("maven", text).set(), members, others);
    }
    let (family, later) = (range("maven", "[1.2.*]"), range("maven", "[1.2.5,)"));
    let both = family.set().intersection(later.set()).unwrap();
    assert!(both.to_text(Options::new()).exact);
}

#[test]
fn an_apk_family_ends_where_the_next_starts() {
    for (last, next) in [
        ("1.1", ">~1.2"),
        ("1.0", ">~1.00"),
        ("1.1a", ">~1.1b"),
        ("1.1z", ">=1.1.-r0"),
        ("1.1.z", ">~1.1.0"),
        ("1.1p1", ">~1.1p2_alpha"),
        ("1_alpha", ">~1_beta"),
        ("1_rc", ">=1"),
        ("1_p", ">~1a"),
        ("1a_p", ">~1a0"),
        ("1_rc1_p", ">~1_rc2"),
        ("1~ab", ">=1~ab0"),
        ("1-r1", ">=1-r2"),
    ] {
        let (below, above) = (range("apk", &format!("<~{last}")), range("apk", next));
        assert_eq!(
            above.set().complement().segments(),
            below.set().segments(),
            "{last}"
        );
        for set in [below.set(), above.set()] {
            assert!(set.to_text(Options::new()).exact, "{set:?}");
        }
    }
    for text in ["=~1.2", "~=1.2", ">~1.2, <~1.2"] {
        assert_eq!(
            range("apk", text).set().to_text(Options::new()).ranges,
            ["~1.2"]
        );
    }
}
