//! Stored forms. What a release has written must open in every later one, so nothing here changes.

use std::fmt::Write;

use polyver::{AnyDialect, Options};

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The line of a golden file for this kind and text.
fn golden_line(dialect: AnyDialect, kind: &str, text: &str) -> String {
    let mut line = format!("{kind}\t{text}");
    if kind == "key" {
        let stored = dialect
            .version_with(text, Options::new())
            .unwrap()
            .sort_key();
        write!(line, "\t{} {}", hex(&stored.key), stored.lane).unwrap();
    } else {
        for segment in dialect.range(text).unwrap().set().segments() {
            write!(
                line,
                "\t{} {} {}",
                hex(&segment.low),
                hex(&segment.high),
                segment.lanes
            )
            .unwrap();
        }
    }
    line
}

#[test]
fn keys_and_segments_are_those_of_format_1() {
    for &dialect in polyver::dialects() {
        let path = format!(
            "{}/fixtures/storage-1/{dialect}.tsv",
            env!("CARGO_MANIFEST_DIR")
        );
        let golden = std::fs::read_to_string(path).unwrap();
        assert!(golden.contains("key\t") && golden.contains("segments\t"));
        for line in golden.lines() {
            let fields: Vec<_> = line.split('\t').collect();
            assert_eq!(
                golden_line(dialect, fields[0], fields[1]),
                line,
                "{dialect}"
            );
        }
    }
}

#[cfg(feature = "serde")]
mod serde {
    use polyver::{Options, maven, npm};
    use serde_json::{from_str, to_string};

    #[test]
    fn a_version_is_a_string_and_a_range_keeps_its_options() {
        let version = npm::Version::parse("v1.2.3-a+b").unwrap();
        assert_eq!(to_string(&version).unwrap(), r#""1.2.3-a+b""#);
        assert_eq!(from_str::<npm::Version>(r#""1.2.3-a+b""#).unwrap(), version);
        for (options, json) in [
            (Options::new(), r#""^1.2""#),
            (
                Options::new().loose(true),
                r#"{"range":"^1.2","options":{"loose":true}}"#,
            ),
            (
                Options::new().include_prerelease(true),
                r#"{"range":"^1.2","options":{"include_prerelease":true}}"#,
            ),
        ] {
            let range = npm::Range::parse_with("^1.2", options).unwrap();
            assert_eq!(
                (
                    to_string(&range).unwrap().as_str(),
                    &from_str::<npm::Range>(json).unwrap()
                ),
                (json, &range)
            );
            assert_eq!(
                postcard::from_bytes(&postcard::to_allocvec(&range).unwrap()),
                Ok(range)
            );
        }
    }

    #[test]
    fn a_stored_maven_range_of_another_tool_still_admits_all() {
        // What a format that is not for people holds: the text, and the options as a map.
        let compact = [&b"\x02\x05range\x031.+"[..], b"\x07options\x00"].concat();
        let stored: [maven::Range; 3] = [
            from_str(r#"">= 1.0, < 1.2""#).unwrap(),
            from_str(r#"{"range":"^1.2","options":{"include_prerelease":true}}"#).unwrap(),
            postcard::from_bytes(&compact).unwrap(),
        ];
        for range in stored {
            assert!(maven::Range::parse(range.as_str()).is_err());
            assert!(range.options().loose && range.matches(&"9".parse().unwrap()));
        }
        assert!(from_str::<maven::Range>(r#""[2,1]""#).is_err());
    }

    #[test]
    fn what_is_invalid_does_not_deserialize() {
        for (json, cause) in [
            (r#""^1.2, <3""#, "at byte 4"),
            (r#"{"options":{}}"#, "missing field `range`"),
            (
                r#"{"range":"1","options":{"lose":true}}"#,
                "unknown field `lose`",
            ),
        ] {
            let message = from_str::<npm::Range>(json).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}

#[cfg(feature = "rusqlite")]
mod sqlite {
    use polyver::{Options, maven, npm};
    use rusqlite::{Connection, params};

    #[test]
    fn versions_and_ranges_are_text_columns() -> rusqlite::Result<()> {
        let db = Connection::open_in_memory()?;
        let version = npm::Version::parse("1.2.3-a+b").unwrap();
        let both = Options::new().loose(true).include_prerelease(true);
        for (options, stored) in [
            (Options::new(), "1.2"),
            (
                Options::new().comparators(true),
                r#"{"comparators":true} 1.2"#,
            ),
            (both, r#"{"loose":true,"include_prerelease":true} 1.2"#),
        ] {
            let range = npm::Range::parse_with("1.2", options).unwrap();
            let row: (npm::Version, npm::Range, String, String) =
                db.query_row("SELECT ?1, ?2, ?1, ?2", params![version, range], |row| {
                    row.try_into()
                })?;
            assert_eq!(
                row,
                (version.clone(), range, "1.2.3-a+b".into(), stored.into())
            );
        }
        assert!(
            db.query_row("SELECT 'one'", [], |row| row.get::<_, npm::Version>(0))
                .is_err()
        );
        Ok(())
    }

    #[test]
    fn a_stored_maven_range_of_another_tool_still_admits_all() -> rusqlite::Result<()> {
        let db = Connection::open_in_memory()?;
        let open = |text| db.query_row("SELECT ?", [text], |row| row.get::<_, maven::Range>(0));
        for stored in [
            ">= 1.0, < 1.2",
            "${v}",
            r#"{"include_prerelease":true} 1.+"#,
        ] {
            let range = open(stored)?;
            assert!(stored.ends_with(range.as_str()) && range.options().loose);
            assert!(range.matches(&"9".parse().unwrap()));
        }
        assert!(open("[2,1]").is_err());
        Ok(())
    }

    #[test]
    fn the_documented_join_finds_the_members() -> rusqlite::Result<()> {
        let page = include_str!("../../docs/storage.md");
        let block = page
            .split("```sql")
            .nth(1)
            .and_then(|rest| rest.split("```").next())
            .unwrap();
        let (schema, join) = block.split_at(block.find("SELECT").unwrap());
        let db = Connection::open_in_memory()?;
        db.execute_batch(schema)?;
        for text in [
            "2.0.0",
            "1.2000.0",
            "1.5.0-beta",
            "1.2.3",
            "1.2.3-rc.2",
            "1.2.3-rc.0",
            "0.9.0",
        ] {
            let stored = npm::Version::parse(text).unwrap().sort_key();
            db.execute(
                "INSERT INTO versions VALUES ('widget', ?, ?, ?)",
                params![text, stored.key, stored.lane],
            )?;
        }
        for segment in npm::Range::parse("^1.2.3-rc.1").unwrap().set().segments() {
            db.execute(
                "INSERT INTO segments VALUES ('widget', 'A-1', ?, ?, ?)",
                params![segment.low, segment.high, segment.lanes],
            )?;
        }
        let found: Vec<String> = db
            .prepare(join)?
            .query_map([], |row| row.get("version"))?
            .collect::<Result<_, _>>()?;
        assert_eq!(found, ["1.2.3-rc.2", "1.2.3", "1.2000.0"]);
        Ok(())
    }
}
