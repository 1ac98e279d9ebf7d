// Loads the package in a browser, with no bundler.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { test } from "node:test";
import { snapshot } from "polyver";
import { reportOf } from "./chromium.mjs";

const manifestPath = createRequire(import.meta.url).resolve("polyver/package.json");
const { exports } = JSON.parse(readFileSync(manifestPath));
const imports = { polyver: exports["."].browser, "polyver/semver": exports["./semver"].browser };

const PAGE = `<meta charset="utf-8">
<script type="importmap">${JSON.stringify({ imports })}</script>
<script type="module">
  import { Range, snapshot, sort } from "polyver";
  import semver, { valid } from "polyver/semver";
  let refusal;
  try { new Range("npm", "≥1"); } catch (error) { refusal = [error.name, error.offset]; }
  report([
    new Range("pypi", ">=2,<3").test("2.1"),
    sort("deb", ["1:1.0", "2.0~rc1"]),
    snapshot(["1.2"], ["npm", "cargo"], ["1.9.0"]),
    semver.maxSatisfying(["1.4.0", "2.0.0"], "^1.2"),
    valid("v1.2.3"),
    refusal,
  ]);
</script>`;

test("the package loads in a browser", { timeout: 120_000 }, async (context) => {
  assert.deepEqual(await reportOf(PAGE, dirname(manifestPath), context), [
    true,
    ["2.0~rc1", "1:1.0"],
    snapshot(["1.2"], ["npm", "cargo"], ["1.9.0"]),
    "1.4.0",
    "1.2.3",
    ["PolyverError", 0],
  ]);
});
