//! The answers of each ecosystem's own tool, from `fixtures/reference`.

use polyver::{AnyVersion, Options};
use serde_json::Value;

/// `"0-2 7"` is 0, 1, 2 and 7.
fn indices(runs: &Value) -> Vec<usize> {
    let run = |run: &str| {
        let (first, last) = run.split_once('-').unwrap_or((run, run));
        first.parse().unwrap()..=last.parse().unwrap()
    };
    runs.as_str()
        .unwrap_or_default()
        .split_whitespace()
        .flat_map(run)
        .collect()
}

fn check(name: &str) {
    let path = format!(
        "{}/fixtures/reference/{}.json",
        env!("CARGO_MANIFEST_DIR"),
        name.replace('_', "-")
    );
    let table: Value = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
    let list = |field: &str| table[field].as_array().unwrap();
    let dialect = crate::dialect(table["dialect"].as_str().unwrap());
    let is_on = |option: &str| table["options"][option] == true;
    let options = Options::new()
        .loose(is_on("loose"))
        .include_prerelease(is_on("include_prerelease"));
    let parse = |text: &Value| dialect.version_with(text.as_str().unwrap(), options).ok();

    for text in list("invalid_versions") {
        assert_eq!(parse(text), None, "{text}");
    }
    let versions: Vec<AnyVersion> = list("versions")
        .iter()
        .map(|text| parse(text).unwrap())
        .collect();
    let ranked: Vec<_> = versions
        .iter()
        .zip(list("ranks").iter().map(Value::as_u64))
        .collect();
    for (a, rank_a) in &ranked {
        for (b, rank_b) in &ranked {
            assert_eq!(a.cmp_precedence(b), Ok(rank_a.cmp(rank_b)), "{a} and {b}");
            assert!(
                rank_a >= rank_b || a.sort_key().key < b.sort_key().key,
                "{a} and {b}"
            );
        }
    }
    for row in list("ranges") {
        let parsed = dialect.range_with(row[0].as_str().unwrap(), options);
        assert_eq!(parsed.is_err(), row[1].is_null(), "{}: {parsed:?}", row[0]);
        let Ok(range) = parsed else { continue };
        let (members, unsettled) = (indices(&row[1]), indices(&row[2]));
        for (index, version) in versions
            .iter()
            .enumerate()
            .filter(|(index, _)| !unsettled.contains(index))
        {
            assert_eq!(
                range.matches(version),
                Ok(members.binary_search(&index).is_ok()),
                "{version} in {range:?}"
            );
        }
    }

    let texts = |rows: &[Value]| -> Vec<String> {
        let text = |row: &Value| row.as_str().or(row[0].as_str()).unwrap().to_owned();
        rows.iter().map(text).collect()
    };
    for rows in ["versions", "invalid_versions", "ranges"].map(|field| list(field).chunks(3)) {
        rows.for_each(|rows| _ = crate::lawful(dialect, &texts(rows), options));
    }
}

macro_rules! tables {
    ($($name:ident)*) => {
        $(#[test]
        fn $name() {
            check(stringify!($name).trim_start_matches("r#"));
        })*
    };
}

tables!(npm npm_loose npm_prerelease cargo masterminds masterminds_prerelease kong imsingee nuget);
tables!(pypi pypi_prerelease maven gem go deb rpm apk);
tables!(composer poetry hex hex_prerelease r#pub terraform cran);
tables!(julia hackage opam conda gradle);
