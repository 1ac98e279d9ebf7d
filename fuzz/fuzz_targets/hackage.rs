#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| polyver_fuzz::grammar("hackage", text));
