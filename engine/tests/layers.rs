//! Each layer of the engine uses only those below it.

use std::fs;
use std::path::Path;

/// From the ground up. The names in one layer do not use each other either.
const LAYERS: [&[&str]; 7] = [
    &["error", "options", "word", "MAX_RANGE_LEN", "seeded"],
    &["ir"],
    &["eval"],
    &["kit"],
    &["types"],
    &["ops", "formats"],
    &["laws"],
];

/// What the code in a folder names after `crate::`, each with its file.
fn paths_from_the_root(folder: &Path) -> Vec<(String, String)> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        if path.is_dir() {
            found.extend(paths_from_the_root(&path));
            continue;
        }
        let source = fs::read_to_string(&path).unwrap();
        let code = source
            .lines()
            .filter(|line| !line.trim_start().starts_with("//"));
        for named in code.flat_map(|line| line.split("crate::").skip(1)) {
            let name = named
                .chars()
                .take_while(|&c| c.is_alphanumeric() || c == '_');
            found.push((name.collect(), path.display().to_string()));
        }
    }
    found
}

#[test]
fn no_layer_uses_one_above_or_beside_it() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for (height, layer) in LAYERS.iter().enumerate().skip(1) {
        for own in *layer {
            let paths = paths_from_the_root(&source.join(own));
            assert!(!paths.is_empty(), "{own} names nothing");
            for (name, file) in paths {
                let is_below = LAYERS[..height].concat().contains(&&*name);
                assert!(is_below || name == *own, "{file} uses crate::{name}");
            }
        }
    }
}
