//! `vers:` ranges, read and written.

use polyver::{Fidelity, Options};

use crate::{assert_members, dialect, range};

#[test]
fn vers_goes_by_plain_order() {
    assert_members(
        range("npm", "vers:npm/1.0.0|>=2.0.0|!=2.5.0|<3.0.0").set(),
        "1.0.0 2.1.0-rc.1 3.0.0-0",
        "1.1.0 2.5.0 3.0.0",
    );
    assert_members(range("pypi", "vers:pypi/*").set(), "0.dev0 9", "");
    assert_members(range("gem", "vers:gem/!=1").set(), "0 2", "1.0");
    assert_members(range("pypi", "vers:pypi/>=1%212").set(), "1!2", "9");
    assert_members(
        range("helm", "vers:semver/<1.0.0").set(),
        "0.5.0-a",
        "1.0.0",
    );
}

#[test]
fn invalid_vers_is_refused_with_its_rule() {
    for (text, rule) in [
        ("vers:npm/2.0.0|1.0.0", "sorted"),
        ("vers:npm/1.0.0|>=1.0.0", "once"),
        ("vers:npm/>=1.0.0|>=2.0.0", "alternate"),
        ("vers:npm/1.0.0|<2.0.0", "no upper bound follows"),
        ("vers:npm/*|1.0.0", "stands alone"),
        ("vers:npm/>= 1.0.0", "white space"),
        ("VERS:npm/1.0.0", "lower case"),
        ("vers:pypi/1.0.0", "scheme \"npm\""),
        ("vers:npm/", "expected a version"),
        ("vers:npm/1.0.0||2.0.0", "expected a version"),
    ] {
        let message = dialect("npm").range(text).unwrap_err().to_string();
        assert!(message.contains(rule), "{text}: {message}");
    }
    assert!(dialect("kong").range("vers:semver/1.0.0").is_err());
}

#[test]
fn loose_vers_may_be_unsorted_and_redundant() {
    let loose = dialect("npm").range_with(
        "vers:npm/<3.0.0|>=2.0.0|>=1.0.0|<2.5.0",
        Options::new().loose(true),
    );
    assert_eq!(
        loose.unwrap().set(),
        range("npm", "vers:npm/>=1.0.0|<3.0.0").set()
    );
}

#[test]
fn ranges_convert_to_vers() {
    for (name, text, vers, fidelity) in [
        (
            "maven",
            "[1,2),[3,)",
            "vers:maven/>=1|<2|>=3",
            Fidelity::Exact,
        ),
        (
            "go",
            ">=1.2.0, !=1.3.0",
            "vers:golang/>=v1.2.0|!=v1.3.0",
            Fidelity::Exact,
        ),
        (
            "npm",
            "^1.2.3",
            "vers:npm/>=1.2.3|<2.0.0",
            Fidelity::Releases,
        ),
        (
            "hex",
            "> 1.2.0 or 1.2.0",
            "vers:hex/>=1.2.0",
            Fidelity::Releases,
        ),
        (
            "hex",
            "~> 1.0 or >= 1.1.0 and <= 1.2.0",
            "vers:hex/>=1.0.0|<2.0.0",
            Fidelity::Releases,
        ),
    ] {
        let conversion = range(name, text).set().to_vers().unwrap();
        assert_eq!(
            (conversion.ranges, conversion.fidelity),
            (vec![vers.to_owned()], fidelity)
        );
    }
}
