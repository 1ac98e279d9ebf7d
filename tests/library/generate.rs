//! Texts for each dialect, from few numbers so that they often meet, and around the packed limit.

use proptest::prelude::*;
use proptest::string::string_regex;

const NUMBER: &str = "(0|0|0|1|1|1|2|2|1022|1023|1024)";
const LABEL: &str = "(-(0|1|a|rc|rc\\.0|rc\\.1|0a|nightly\\.20260101\\.g1234567))";

/// Patterns for a version and for a range. `N` is a number, `L` a prerelease, `V` a version, `P` one
/// that may be partial, and `C` a SemVer comparator.
fn patterns(dialect: &str) -> (&'static str, &'static str) {
    const PLAIN: &str = "(=|!=|<|<=|>|>=)V(, (!=|<|<=|>|>=)V){0,2}";
    match dialect {
        "npm" => (r"N\.N\.N(|||L|\+b)", r"(C( C)?|P - P)( ?\|\| ?C( C)?){0,3}"),
        "cargo" => (r"N\.N\.N(|||L|\+b)", r"C(, C){0,2}"),
        "masterminds" => (
            r"v?N\.N\.N(|||L|\+b)",
            r"(C(,? (C|!=P))?|P - P)( \|\| C){0,3}",
        ),
        "kong" => (
            r"N\.N\.N(\.N)?(|||L|\+b)",
            r"(|==|!|<|<=|>|>=)(V|V|N\.x|N\.N\.x|N\.N\.N\.x)(( | \|\| )(!=|<|<=|>|>=)V){0,2}",
        ),
        "imsingee" => (
            r"N(\.N){0,4}(|||L|\+b|\+1)",
            r"(C|=V|(<|>|!=)N(\.N){0,4}L?)((, | \|\| )C){0,2}",
        ),
        "pypi" => (
            r"(||||1!)N(\.N){0,3}(||a1|rc0)(||\.post1)(||\.dev0)(||||\+1|\+b)",
            r"((==|!=|<|<=|>|>=|~=|===)V|(==|!=)N(\.N)?\.\*)(,(!=|<|<=|>|>=)N(\.N){1,2}(||rc0|\.post1|\.dev0)){0,2}",
        ),
        "maven" => (
            r"N(\.N){0,3}(|||-rc1|-snapshot|-sp|\.Final|-1|-x|\.x)",
            r"\[V\]|\[V\.\*\]|[\[(]V?,V?[\])]|\(,V[\])],[\[(]V,\)|V",
        ),
        "gem" => (
            r"N(\.N){0,3}(|||\.a|\.rc1|-1|\.a\.0\.b)",
            r"(|!=|<|<=|>|>=|~>) V(, (!=|<|<=|>|>=|~>) V){0,2}",
        ),
        "go" => (r"v?N\.N\.N(|||L|\+incompatible)", PLAIN),
        "nuget" => (
            r"N(\.N){0,3}(|||L|-Rc|\+b)",
            r"\[V\]|[\[(]V?, V?[\])]|V|(N\.){0,2}\*(-\*)?|N\.N\.N-(rc\.?)?\*",
        ),
        "deb" => (
            r"(||||1:)N(\.N){0,2}(|||~|~rc1|a|\+b)(||-0|-1|-1~a|-a|-~)",
            PLAIN,
        ),
        "rpm" => (
            r"(||||1:)N(\.N){0,2}(|||~|~rc1|a|\^|\^1)(||-1|-1\.el9)",
            PLAIN,
        ),
        "apk" => (
            r"N(\.N){0,2}(||||\.01|a|z|a0|\.z)(||||_alpha|_rc|_rc1|_p|_p1|~a)(||-r0|-r1)",
            r"(=|!=|<|<=|>|>=|~|>~|<~)V(, (!=|<|<=|>|>=|~|>~|<~)V){0,2}",
        ),
        "composer" => (
            r"v?N(\.N){0,3}(||||-dev|-a|-beta1|-rc1-dev|-p1|b1\.0)|N\.x-dev|dev-(a|b|a!)|1023-0[01](|-00|-00-00|-00-00-00)(|-dev|-p1)|202401(|1)(|-a|-p)",
            r"(\^|~)N(\.N){0,3}(||-beta1|@dev)|N(\.N)?\.\*|N\.N - N(\.N){0,2}|\*|(|!=|<|<=|>|>=)V(||@beta)(( | \|\| )(|!=|<|<=|>|>=)V){0,2}",
        ),
        "poetry" => (
            patterns("pypi").0,
            r"((|!=|<|<=|>|>=|\^|~|~=)V|(|!=)N(\.N)?\.\*)((,| \|\| )(!=|<|<=|>|>=|\^)V){0,2}",
        ),
        "hex" => (
            r"N\.N\.N(|||L|\+b)",
            r"(~> N\.N(||L)|(|== |!= |< |<= |> |>= |~> )V)( (and|or) (!=|<|<=|>|>=|~>) V){0,2}",
        ),
        "pub" => (
            r"N\.N\.N(|||L|-01)(|||\+0|\+1|\+b\.0)",
            r"any|\^V|V|(<|<=|>|>=)V( (<|<=|>|>=)V){0,2}",
        ),
        "terraform" => (
            r"v?N(\.N){0,4}(|||L|rc1|\+b)",
            r"(|= |!= |< |<= |> |>= |~> |~> )V(, (!=|<|<=|>|>=|~>) V){0,2}",
        ),
        "cran" => (
            r"N([.-](N|01)){1,4}",
            r"(==|!=|<|<=|>|>=) V(, \((!=|<|<=|>|>=) V\)){0,2}",
        ),
        "julia" => (
            r"v?N(\.N){0,2}(|||-|(L|rc|-01)(||\+|\+1)|\+|\+0|\+b\.1)",
            r"((|\^|~|=|>=|<)N(\.N){0,2}|N(\.N){0,2} - N(\.N){0,2})(, (|~|=|>=|<)N(\.N){0,2}){0,2}",
        ),
        "hackage" => (
            r"N(\.N){0,3}(|||||\.6|\.7|\.999999999)(|||||-rc1)",
            r"((==|<|<=|>|>=|\^>=) V|== N(\.N){0,2}\.\*|(==|\^>=) \{N\.N, N(\.N){0,2}\}|-any|-none)(( && | \|\| )((<|<=|>|>=) V|\(< V \|\| > V\))){0,2}",
        ),
        "opam" => (
            r"(||||||v|~)N(\.N){0,3}(||||||\.|\.01|~|~rc1|a|\+b|\.a|_1)(||||-0|-1|-~|-a)",
            r#"!?(=|!=|<|<=|>|>=) "V"(( & | \| | )((!=|<|<=|>|>=) "V"|!?\(< "V" \| > "V"\))){0,2}"#,
        ),
        "conda" => (
            r"(|||||1!)N(\.N){0,3}(|||||a|a0|\.0a0|rc1|\.dev0|dev|post|\.post1|z|_)(||||||\+0|\+1|\+cpu)",
            r"((|==|!=|<|<=|>|>=|=|~=)V|(|!=|>=)V\.\*|N(\.N){0,2}\.?\*)((,|\|)((!=|<|<=|>|>=)V|!=N\.N\.\*|\(<V\|>V\))){0,2}",
        ),
        "gradle" => (
            r"N(\.N){0,3}(||||||-1|\.|-rc1|\.Final|-dev|-jre|-S\x4EA\x50SHOT|-20240115\.120000-7)",
            r"(V|\[V\]|[\[(\]]V,V[\])\[]|\[V,V\)|\(,V[\])]|[\[(]V,\)|N(\.N){0,2}\.?\+|N\.N\.\+|\+|latest\.release)(||||||!!|!!N\.N)",
        ),
        other => panic!("no patterns for {other}"),
    }
}

fn expand(dialect: &str, pattern: &str) -> BoxedStrategy<String> {
    let version = format!("({})", patterns(dialect).0);
    let pattern = pattern
        .replace('V', &version)
        .replace('C', r"(||\^|\^|~|=|<|<=|>|>=|>=|>= )P")
        .replace(
            'P',
            r"(N\.N\.N|N\.N\.N|N\.N\.NL|N\.N|N|N\.x|N\.N\.\*|N\.N\.N|\*)",
        )
        .replace('L', LABEL)
        .replace('N', NUMBER);
    string_regex(&pattern).unwrap().boxed()
}

pub fn version(dialect: &str) -> BoxedStrategy<String> {
    expand(dialect, "V")
}

/// Mostly valid.
pub fn range(dialect: &str) -> BoxedStrategy<String> {
    expand(dialect, patterns(dialect).1)
}

/// What the shortcut and the 32-bit fold read, and what comes close to it.
pub fn shortcut_range() -> BoxedStrategy<String> {
    expand(
        "npm",
        r"C|C|(\^|~|>=|)N\.N\.N( ?\|\| ?(\^|~|>=|)N(\.N){0,2}){1,8}|C ?\|\| ?C|>= ?N(\.N){0,2} < ?N(\.N){0,2}",
    )
}

/// A text with one character changed, or as it is.
pub fn damaged(text: impl Strategy<Value = String>) -> impl Strategy<Value = String> {
    let change = prop::option::of((
        any::<prop::sample::Index>(),
        0..2usize,
        "[-+.0 vx*|<=~^_é]?",
    ));
    (text, change).prop_map(|(mut text, change)| {
        if let Some((at, removed, inserted)) = change {
            let at = at.index(text.len());
            text.replace_range(at..at + removed, &inserted);
        }
        text
    })
}

/// The same range with its labels cut off and its large numbers made small, so that most fit 32 bits.
pub fn packed(range: &str) -> String {
    let labels = [
        "-nightly.20260101.g1234567",
        "-rc.0",
        "-rc.1",
        "-rc1",
        "-rc",
        "-0a",
        "-a",
        "-1",
    ];
    let small = range.replace("1022", "1").replace("1024", "2");
    let suffixes = ["rc0", "a1", ".post1", ".dev0", "+b", "+1", "1!"];
    labels
        .iter()
        .chain(&suffixes)
        .fold(small, |text, label| text.replace(label, ""))
}
