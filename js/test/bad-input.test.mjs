// Whatever comes in, the error is of a known kind, and the module works as before.

import assert from "node:assert/strict";
import { afterEach, test } from "node:test";
import * as polyver from "polyver";
import semver from "polyver/semver";

const { PolyverError, Range, Version, VersionSet, dialects, sort } = polyver;
const range = new Range("npm", "^1.2");
const union = range.union(new Range("npm", "3"));
const version = new Version("npm", "1.4.0");

afterEach(() => {
  assert.deepEqual(union.matches([version, "2.0.0", "3.1.0"]), [true, false, true]);
  assert.equal(semver.maxSatisfying(["1.0.0", "1.1.0", "2.0.0"], "1"), "1.1.0");
});

const onVersion = ["compare", "compareBuild", "equals", "diff"].map(
  (name) => (x) => version[name](x),
);
const onRange = ["test", "outside", "whyNot", "update", "convert"].map(
  (name) => (x) => range[name](x),
);
/** Each place where the API takes a string that must be valid. */
const TAKE_A_STRING = [
  ...onVersion,
  ...onRange,
  (x) => new Version(x, "1.0.0"),
  (x) => new Version("npm", x),
  (x) => new Range(x, "1"),
  (x) => new Range("npm", x),
  (x) => new Range("vers", x),
  (x) => VersionSet.fromEvents("npm", [{ fixed: x }]),
  (x) => range.filter([x]),
  (x) => range.best([x]),
  (x) => range.update("2.0.0", x ?? null),
  (x) => version.bump("premajor", { preid: x ?? null }),
  (x) => polyver.dialect(x),
  (x) => polyver.satisfies("npm", x, "1"),
  (x) => polyver.satisfies("npm", "1.0.0", x),
  (x) => polyver.compare("npm", x, "1.0.0"),
  (x) => polyver.sort("npm", [x]),
  (x) => polyver.clean("npm", x),
  (x) => polyver.snapshot(["1"], [x]),
];
const NO_STRINGS = [
  undefined,
  null,
  1,
  1n,
  true,
  Symbol("1"),
  {},
  ["1.0.0"],
  () => "1",
  Object.create(null),
  Object.create(Version.prototype),
  Buffer.from("1.0.0"),
];
const BAD_TEXTS = [
  "1.0.é",
  "\u{131}.0.0",
  "1.0.0\0",
  "\ud800",
  "😀".repeat(2000),
  "9".repeat(2 ** 20 + 1),
  "é".repeat(2 ** 21),
];

test("a value that is no string is a TypeError", () => {
  const takeASet = ["union", "relate", "isSubsetOf", "equals"].map((name) => (x) => range[name](x));
  for (const call of [
    ...TAKE_A_STRING,
    ...takeASet,
    (x) => polyver.coerce("npm", x),
    (x) => new VersionSet(x),
  ]) {
    for (const value of NO_STRINGS) assert.throws(() => call(value), TypeError, String(call));
  }
  for (const list of ["123", null, 7, {}]) assert.throws(() => sort("gem", list), TypeError);
  assert.throws(() => new Range("npm", "1", true), TypeError);
});

test("text that is not ASCII or is past a limit is a PolyverError", () => {
  for (const call of TAKE_A_STRING) {
    for (const text of BAD_TEXTS) assert.throws(() => call(text), PolyverError, String(call));
  }
  assert.throws(() => new Range("npm", "1 ≥2"), { offset: 2, message: /write ">="/ });
  assert.throws(() => new Version("pypi", "1".repeat(1025)), /limit of 1024/);
  assert.throws(() => new Range("npm", `1${" ".repeat(2 ** 20)}`), /limit of 1048576/);
  assert.throws(() => polyver.clean("npm", " ".repeat(2 ** 26)), /limit of 64 MiB/);
  assert.equal(polyver.coerce("npm", `${"é".repeat(2 ** 22)}1.2`).text, "1.2.0");
  assert.match(polyver.snapshot(["\ud800"], ["npm"]), /refused/);
});

test("no dialect breaks on long or deeply nested text", () => {
  for (const dialect of dialects()) {
    for (const piece of ["(", "[", "!", "1.", "1-", "1||", "1,", "1 "]) {
      for (const [Type, length] of [
        [Version, 1000],
        [Range, 100_000],
      ]) {
        try {
          new Type(dialect, `${piece.repeat(length / piece.length)}1`);
        } catch (error) {
          assert.ok(error instanceof PolyverError, `${dialect} ${piece}: ${error}`);
        }
      }
    }
  }
});

test("polyver/semver answers or throws a TypeError", () => {
  const functions = Object.entries(semver).filter(([, value]) => typeof value === "function");
  for (const [name, callee] of functions) {
    const call = /^[A-Z]/.test(name) ? (...args) => new callee(...args) : callee;
    for (const bad of [...NO_STRINGS, ...BAD_TEXTS]) {
      for (const args of [
        [bad, "1.0.0", ">"],
        ["1.0.0", bad, ">"],
        [[bad, "1.0.0"], "1"],
      ]) {
        try {
          call(...args);
        } catch (error) {
          assert.ok(error instanceof TypeError, `${name}: ${error}`);
        }
      }
    }
  }
});

test("a list of a million", () => {
  const ascending = Array.from({ length: 1e6 }, (_, n) => `${Math.floor(n / 1e4)}.${n % 1e4}.0`);
  const mixed = ascending.map((_, n) => ascending[(n * 7919) % 1e6]);
  assert.equal(sort("npm", mixed).join(), ascending.join());
  assert.equal(range.filter(mixed).length, 9998);
  assert.equal(range.best(mixed), "1.9999.0");
  assert.equal(semver.minSatisfying(mixed, "^7.5"), "7.5.0");
  assert.equal(semver.rsort(mixed).join(), ascending.reverse().join());
  assert.deepEqual(sort("npm", Array(1e6).fill("?"), { skipInvalid: true }), []);
});

test("a list whose iterator calls the module", () => {
  function* versions() {
    for (const text of ["1.9.0", "1.3.0", "1.5.0"]) yield sort("npm", [text, "9.0.0"])[0];
  }
  assert.deepEqual(sort("npm", versions()), ["1.3.0", "1.5.0", "1.9.0"]);
});

test("calls that are cut short by the end of the stack", () => {
  let overflows = 0;
  // On the way back up, each level has a little more room, so the cut falls at every depth.
  function descend() {
    try {
      descend();
    } catch {
      try {
        const both = new Range("pypi", ">=1.0rc1,!=1.5.*").intersection(new Range("pypi", "<2"));
        assert.deepEqual(both.matches(["1.4", "1.5"]), [true, false]);
        assert.equal(range.update("2.5.1").text, "^2.5");
      } catch (error) {
        if (error instanceof RangeError) overflows++;
        else faults.push(error);
        throw error;
      }
    }
  }
  const faults = [];
  descend();
  assert.ok(overflows > 10);
  assert.deepEqual(faults, []);
});
