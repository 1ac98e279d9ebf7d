// Patterns and upgrades, where the package adds something to the cases of `batch`.

import assert from "node:assert/strict";
import { test } from "node:test";
import { dialect, dialects, PolyverError, Range, sort, Version } from "polyver";

test("a pattern has one main name, and two patterns are two dialects", () => {
  assert.equal(dialect("like:8-jre"), "pattern:{major:1-5}{pre}-jre");
  assert.ok(new Version("like:8-jre", "9-jre").equals(new Version("like:11-jre", "9-jre")));
  assert.ok(dialects().every((name) => !name.includes(":")));
  const [range, other] = [new Range("like:8-jre", "*"), new Version("like:8-jdk", "9-jdk")];
  assert.throws(() => range.test(other), PolyverError);
  assert.throws(() => range.upgrades(["8-jre", other]), /cannot be used with/);
  assert.throws(() => other.isCompatible(new Version("like:8", "9")), /cannot be used with/);
  assert.throws(() => new Range("pattern:{majr}", "*"), { offset: "pattern:{".length });
});

test("patterns keep their meaning when the instance is replaced", () => {
  const ranges = Array.from({ length: 600 }, (_, n) => new Range(`like:1-x${n}`, ">=2"));
  const { Instance } = WebAssembly;
  let started = 0;
  WebAssembly.Instance = class extends Instance {
    constructor(module) {
      super(module);
      started++;
    }
  };
  try {
    // A list this long takes more memory than an instance may keep.
    sort("npm", new Array(3e6).fill("1.0.0"));
  } finally {
    WebAssembly.Instance = Instance;
  }
  assert.equal(started, 1);
  assert.equal(new Version("like:1-new", "2-new").dialect, "pattern:{major:1-5}{pre}-new");
  for (const [n, range] of ranges.entries()) {
    assert.deepEqual(range.matches([`1-x${n}`, `2-x${n}`, "2-new"]), [false, true, null]);
  }
});

test("upgrades gives the same values back", () => {
  const published = ["next", new Version("npm", "01.2.0", { loose: true }), "v2.0.0"];
  const range = new Range("npm", "^1");
  const { installed, latest } = range.upgrades(published);
  assert.equal(installed, published[1]);
  assert.deepEqual([latest.version, latest.range.test("2.1.0")], ["v2.0.0", true]);
  assert.equal(range.upgrades(published, { installed: "1.0.0" }).compatible.version, published[1]);
  assert.throws(() => range.upgrades(published, { skipInvalid: false }), /versions\[0\]/);
  assert.throws(() => range.upgrades(published, { instaled: "1.0.0" }), TypeError);
});
