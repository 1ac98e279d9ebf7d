// Packs both packages, installs them in a folder outside the checkout, and runs the tests there.
// Arguments choose test files by name: `npm test -- twin browser`.

import { cpSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fail, npm, run } from "./run.mjs";

const ROOT = resolve(import.meta.dirname, "..");
const SIZE_LIMIT = 1_500_000;

const folder = mkdtempSync(join(tmpdir(), "polyver-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

npm(["pack", "--silent", "--pack-destination", folder], ROOT);
npm(["pack", "--silent", "--pack-destination", folder], join(ROOT, "polyver-semver"));
const tarballs = readdirSync(folder);
for (const tarball of tarballs) {
  const { size } = statSync(join(folder, tarball));
  console.log(`${tarball} has ${size} bytes.`);
  if (size >= SIZE_LIMIT) fail(`a tarball must have less than ${SIZE_LIMIT} bytes`);
}

writeFileSync(join(folder, "package.json"), '{ "private": true }\n');
npm(["install", "--offline", "--no-audit", "--no-fund", ...tarballs], folder);
cpSync(join(ROOT, "node_modules/semver"), join(folder, "node_modules/semver"), { recursive: true });
cpSync(join(ROOT, "test"), join(folder, "test"), { recursive: true });

const chosen = process.argv.slice(2).map((name) => `${name}.test.mjs`);
const all = readdirSync(join(ROOT, "test")).filter((name) => name.endsWith(".test.mjs"));
const files = (chosen.length > 0 ? chosen : all).map((name) => join("test", name));
const env = { ...process.env, POLYVER_REPOSITORY: resolve(ROOT, "..") };
run(process.execPath, ["--test", "--test-reporter=spec", ...files], folder, env);
