//! The dialects that are written in the release's way keep today's laws.

use polyver::authoring::laws;
use polyver::{AnyDialect, Options};

use crate::borrowed::PAIRS;
use crate::by_hand::ByHand;
use crate::calendar::Calendar;
use crate::plugins::Plugins;

#[track_caller]
fn assert_lawful(dialect: impl Into<AnyDialect>, versions: &[&str], ranges: &[&str]) {
    let samples = [versions, ranges].concat();
    let used = laws(dialect, &samples, Options::new());
    let used = used.unwrap_or_else(|law| panic!("{ranges:?}: {law}"));
    assert!(used.versions >= versions.len() && used.ranges >= ranges.len());
}

#[test]
fn calendar() {
    let versions = ["2025.12.9", "2026.3.1-dev", "2026.3.1", "2027.2.0"];
    let ranges = ["2026", ">2026.3", ">=2026.3, <2027", "<=2026, !=2026.3.1"];
    assert_lawful(Calendar, &versions, &ranges);
}

#[test]
fn plugins() {
    let versions = ["0.3.0", "1.2.3", "2.1.0-rc.1", "3.0.0"];
    let ranges = ["^^1.2.3", "^1.2", "~0.3", "1.x || >=2.1.0-rc.1 <3"];
    assert_lawful(Plugins, &versions, &ranges);
}

#[test]
fn by_hand() {
    let versions = ["0.3.0", "1.2.3", "2.1.0-rc.1", "3.0.0"];
    let ranges = ["~> 1.2", "~>1.2.3", ">= 1", "1.2", "> 1, <= 3, != 1.2.3"];
    assert_lawful(ByHand, &versions, &ranges);
}

#[test]
fn borrowed() {
    for pair in PAIRS {
        assert_lawful(pair.borrower, &["0.9.0", "1.5.0", "2.5.1"], &[pair.range]);
    }
}
