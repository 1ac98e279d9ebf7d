// The cases of `polyver batch`, each asked through the package's own API.

import assert from "node:assert/strict";
import { test } from "node:test";
import { clean, coerce, compare, PolyverError, Range, snapshot, sort, Version } from "polyver";
import { lines, list } from "./repository.mjs";

const hex = (bytes) => Buffer.from(bytes).toString("hex");

/** A case may leave fields of the answer out. */
const asked = (fields, expect) =>
  Object.fromEntries(Object.keys(expect ?? {}).map((name) => [name, fields[name]]));

/** Of an upgrade, a case may state only the version. */
function stated(found, expect) {
  if (found instanceof Range) return found.text;
  if (typeof found !== "object" || found === null) return found;
  if (typeof expect !== "object" || expect === null) return found.version;
  const fields = Object.entries(expect).map(([name, own]) => [name, stated(found[name], own)]);
  return Object.fromEntries(fields);
}

function answer(request) {
  const { op, dialect, a, b, text, versions, expect } = request;
  const { include_prerelease: includePrerelease, ...others } = request.options ?? {};
  const options = { includePrerelease, ...others };
  const version = (given = request.version) => new Version(dialect, given, options);
  const range = (given = request.range, name = dialect) => new Range(name, given, options);
  const onBoth = () => range(a)[op](range(b, range(a).dialect));
  const ops = {
    valid: () => version().text,
    compare: () => compare(dialect, a, b, options),
    sort: () => sort(dialect, versions, options),
    matches: () => range().matches(versions),
    relate() {
      const { both, onlyA, onlyB } = onBoth();
      return asked({ both: both !== null, only_a: onlyA !== null, only_b: onlyB !== null }, expect);
    },
    normalize: () => range().normalize(),
    union: () => onBoth().normalize(),
    intersection: () => onBoth().normalize(),
    difference: () => onBoth().normalize(),
    min_version: () => range().minVersion()?.text ?? null,
    outside: () => range().outside(request.version),
    convert() {
      const { differsAt, ...fields } = range().convert(request.to);
      return { ...fields, differs_at: differsAt };
    },
    inc: () => version().bump(request.level, { preid: request.preid, base: request.base }).text,
    diff: () => version(a).diff(b),
    parts() {
      const { epoch, release, isPrerelease } = version();
      return { epoch, release, prerelease: isPrerelease };
    },
    best: () => range().best(versions, { skipInvalid: true }),
    update: () => range().update(request.version, request.strategy).text,
    compatible: () => version(a).isCompatible(b),
    upgrades() {
      const { installed, strategy } = request;
      return stated(range().upgrades(versions, { installed, strategy }), expect);
    },
    coerce: () => coerce(dialect, text, options).text,
    clean: () => clean(dialect, text, options).text,
    key: () => ({ ...version().sortKey(), key: hex(version().sortKey().key) }),
    segments: () =>
      range()
        .segments()
        .map((s) => ({ ...s, low: hex(s.low), high: hex(s.high) })),
    snapshot: () => snapshot(request.ranges, request.dialects, versions, options),
  };
  return ops[op]();
}

function check(request, got, line) {
  const { expect, holds = [], lacks = [] } = request;
  assert.ok("expect" in request || holds.length > 0, line);
  if ("expect" in request) {
    const shown = got?.ranges ? asked({ ...got, count: got.ranges.length }, expect) : got;
    assert.deepEqual(shown, expect, line);
  }
  for (const version of [...holds, ...lacks]) {
    const range = new Range(request.to ?? request.dialect, got.ranges?.[0] ?? got);
    assert.equal(range.test(version), holds.includes(version), line);
  }
}

for (const file of list("fixtures/cases").filter((name) => name.endsWith(".jsonl"))) {
  test(file, () => {
    for (const line of lines(`fixtures/cases/${file}`)) {
      const request = JSON.parse(line);
      if (!("expect_error" in request)) {
        check(request, answer(request), line);
        continue;
      }
      const cause = typeof request.expect_error === "string" ? request.expect_error : "";
      const isRefusal = (error) => error instanceof PolyverError && error.message.includes(cause);
      assert.throws(() => answer(request), isRefusal, line);
    }
  });
}
