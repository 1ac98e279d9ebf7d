#![no_main]

use serde_json::value::RawValue;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut output = Vec::new();
    polyver_cli::batch::serve(input, &mut output, polyver::Options::new()).unwrap();
    for line in String::from_utf8(output).unwrap().lines() {
        let reply: std::collections::BTreeMap<&str, &RawValue> =
            serde_json::from_str(line).unwrap();
        assert_ne!(reply.contains_key("ok"), reply.contains_key("error"));
    }
});
