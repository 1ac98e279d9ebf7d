// Compiles the Rust half of the package, with the tools that are on the path.

import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { fail, run } from "./run.mjs";

const TARGET = "wasm32-unknown-unknown";
const REPOSITORY = resolve(import.meta.dirname, "../..");

/** What a program prints, or null if it is not there or fails. */
function ask(program, ...args) {
  const { status, stdout } = spawnSync(program, args, { cwd: REPOSITORY, encoding: "utf8" });
  return status === 0 ? stdout.trim() : null;
}

export function requireToolchain() {
  if (ask("cargo", "--version") === null) {
    fail("there is no cargo on the path; install Rust from https://rustup.rs");
  }
  const library = ask(process.env.RUSTC ?? "rustc", "--print", "target-libdir", "--target", TARGET);
  if (library === null || !existsSync(library)) {
    fail(`the Rust on the path has no target ${TARGET}; add it with: rustup target add ${TARGET}`);
  }
}

/** Alike functions have alike names, and gzip finds what they share only if they are neighbours. */
const REORDER = "--reorder-functions-by-name";

/** Compiles the crate, and returns the path of the module. */
function compile(keepsNames) {
  // A folder of its own keeps this build from evicting that of another toolchain.
  const folder = join(process.env.CARGO_TARGET_DIR ?? "target", "js");
  // Panic messages name source files, and should not name the home folder of whoever builds.
  const cargoHome = process.env.CARGO_HOME ?? join(homedir(), ".cargo");
  const flags = JSON.stringify([`--remap-path-prefix=${cargoHome}=cargo`]);
  const args = [
    ...["build", "--locked", "--package", "polyver-wasm", "--profile", "wasm"],
    ...["--target", TARGET, "--target-dir", folder],
    ...["--config", `target.${TARGET}.rustflags=${flags}`],
    ...(keepsNames ? ["--config", 'profile.wasm.strip="debuginfo"'] : []),
  ];
  run("cargo", args, REPOSITORY);
  return resolve(REPOSITORY, folder, TARGET, "wasm/polyver_wasm.wasm");
}

export function buildWasm(destination) {
  if (ask("wasm-opt", "--help")?.includes(REORDER)) {
    const passes = ["-Os", REORDER, "--strip-debug", "--strip-producers"];
    run("wasm-opt", [compile(true), ...passes, "--output", destination], REPOSITORY);
  } else {
    console.error(
      "note: no recent wasm-opt (from binaryen) is on the path, so the module is larger",
    );
    copyFileSync(compile(false), destination);
  }
}
