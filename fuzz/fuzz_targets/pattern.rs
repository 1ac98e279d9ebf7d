#![no_main]

// The input is a pattern's name, and after a `;` what the targets for the grammars take.
libfuzzer_sys::fuzz_target!(|text: &str| {
    let (name, fields) = text.split_once(';').unwrap_or((text, "*"));
    match polyver::pattern::dialect(name) {
        Ok(dialect) => {
            assert_eq!(polyver::dialect(dialect.name()), Ok(dialect));
            if let Some(example) = name.strip_prefix("like:") {
                assert_eq!(dialect.version(example).unwrap().to_string(), example);
            }
            polyver_fuzz::grammar(name, fields);
        }
        Err(error) => assert!(name.is_char_boundary(error.offset().unwrap_or(0))),
    }
});
