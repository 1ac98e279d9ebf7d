// Small programs that use the packages. They lie beside this file, and so find them by name.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathOf } from "./repository.mjs";

const folder = mkdtempSync(join(import.meta.dirname, "programs-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** Writes a file, and returns its path. */
export function save(name, code) {
  writeFileSync(join(folder, name), code);
  return join(folder, name);
}

export function runNode(...args) {
  // Without this variable, a program that uses node:test reports for itself.
  const { NODE_TEST_CONTEXT: _, ...env } = process.env;
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, env });
  assert.equal(status, 0, `${stdout}${stderr}`);
}

/** Has TypeScript check the program with each of its ways to find a package's types. */
export function checkTypes(program) {
  const tsc = pathOf("js/node_modules/typescript/bin/tsc");
  const check = (flags, ...files) =>
    runNode(tsc, ...`--noEmit --strict --target es2022 ${flags}`.split(" "), ...files);
  check("--module node16", save("a.mts", program), save("b.cts", program));
  check("--module preserve", save("c.ts", program));
  check("--module commonjs --esModuleInterop", "c.ts");
}
