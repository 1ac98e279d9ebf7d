// polyver/semver beside node-semver, on drawn calls. POLYVER_DRAWS and POLYVER_SEED draw others.

import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { inspect, isDeepStrictEqual } from "node:util";
import ours from "polyver/semver";
import theirs from "semver";
import { Draw } from "./draw.mjs";
import { comparator, identifiers, options, range, version } from "./npm-texts.mjs";
import { tables } from "./repository.mjs";

const DRAWS = Number(process.env.POLYVER_DRAWS ?? 2000);
const SEED = Number(process.env.POLYVER_SEED ?? 1);

/** An argument that each library makes with a class of its own. */
class Made {
  constructor(type, text, options) {
    Object.assign(this, { type, text, options });
  }
}

function realize(semver, value) {
  if (Array.isArray(value)) return value.map((item) => realize(semver, item));
  return value instanceof Made ? new semver[value.type](value.text, value.options) : value;
}

/** A result as plain data. Only the `raw` of a comparator's version is not kept as written. */
function plain(semver, value) {
  if (typeof value === "symbol") return value.description;
  if (Array.isArray(value)) return value.map((item) => plain(semver, item));
  const type = ["SemVer", "Range", "Comparator"].find((name) => value instanceof semver[name]);
  if (type === undefined) return value;
  const fields = Object.entries(value).map(([name, field]) => [name, plain(semver, field)]);
  const data = { type, ...Object.fromEntries(fields), text: String(value) };
  if (type === "Comparator" && typeof data.semver === "object") data.semver.raw = undefined;
  return data;
}

function outcome(semver, call, args) {
  try {
    return { value: plain(semver, call(semver, ...realize(semver, args))) };
  } catch (error) {
    return { thrown: error.name };
  }
}

const NOT_STRINGS = [undefined, null, 0, 1.5, true, false, {}, [], ""];
const orOther = (type, text) => (draw) => {
  if (draw.chance(0.02)) return draw.pick(...NOT_STRINGS);
  if (draw.chance(0.9)) return text(draw);
  // node-semver throws at some of its own loose objects, whose huge numbers kept a leading zero.
  return new Made(type, text(draw).replace(/0+(?=\d{16})/g, ""), options(draw));
};
const anyVersion = orOther("SemVer", version);
const anyRange = orOther("Range", range);
const anyComparator = orOther("Comparator", comparator);
const versions = (draw) => draw.several(8, draw.chance(0.8) ? version : anyVersion);
const sortable = (draw) =>
  draw.chance(0.1) ? versions(draw) : draw.several(30, version).filter((v) => theirs.valid(v));
const level = (draw) => draw.pick(...theirs.RELEASE_TYPES, "prerelease", "release", "pre", "?", 1);
const name = (draw) => (draw.chance(0.6) ? identifiers(draw) : draw.pick(undefined, "", "a b"));
const base = (draw) => draw.pick(undefined, undefined, "0", "1", 0, 1, false, false, "x");
const operator = (draw) => draw.pick("===", "!==", "", "=", "==", "!=", "<", "<=", ">", ">=", "~");
const word = (draw) => draw.pick(identifiers(draw).split(".")[0], draw.below(3), null);
const prose = (draw) => draw.pick(anyVersion, range, (d) => `a${range(d)}.${version(d)}/`)(draw);
const coerceOptions = (draw) =>
  draw.chance(0.5) ? options(draw) : { ...options(draw), rtl: true };

const named = (names, ...parameters) =>
  names.split(" ").map((key) => [key, (s, ...args) => s[key](...args), parameters]);
const methods = (type, make, names, ...parameters) =>
  names
    .split(" ")
    .map((key) => [
      `${type}.${key}`,
      (s, text, given, ...args) => new s[type](text, given)[key](...args),
      [make, options, ...parameters],
    ]);
const sorting = (key) => [
  key,
  (s, list, given) => [s[key](list, given) === list, list],
  [sortable, options],
];

const CALLS = [
  ...named("parse valid clean major minor patch prerelease", anyVersion, options),
  ...named("compare rcompare compareLoose compareBuild diff", anyVersion, anyVersion, options),
  ...named("gt gte lt lte eq neq", anyVersion, anyVersion, options),
  ...named("cmp", anyVersion, operator, anyVersion, options),
  ...named("compareIdentifiers rcompareIdentifiers", word, word),
  ...named("inc", anyVersion, level, options, name, base),
  ["inc without options", (s, ...args) => s.inc(...args), [anyVersion, level, name, base]],
  ...named("truncate", anyVersion, level, options),
  ...named("satisfies", anyVersion, anyRange, options),
  ...named("validRange toComparators", anyRange, options),
  ...named("maxSatisfying minSatisfying", versions, anyRange, options),
  ...named("simplifyRange", sortable, range, options),
  ...["sort", "rsort"].map(sorting),
  [
    "coerce",
    // node-semver keeps leading zeros in the `raw` of what it finds in loose mode.
    (s, ...args) =>
      Object.assign(s.coerce(...args) ?? {}, args[1]?.loose || args[1] === true ? { raw: "" } : {}),
    [prose, coerceOptions],
  ],
  ["new SemVer", (s, ...args) => new s.SemVer(...args), [anyVersion, options]],
  ["new Range", (s, ...args) => new s.Range(...args), [anyRange, options]],
  ["new Comparator", (s, ...args) => new s.Comparator(...args), [anyComparator, options]],
  ...methods("SemVer", version, "compare compareMain comparePre compareBuild", anyVersion),
  ...methods("SemVer", version, "inc", level, name, base),
  ...methods("Range", range, "test", anyVersion),
  ...methods("Range", range, "format"),
  ...methods("Comparator", comparator, "test", anyVersion),
];

function eachDraw(label, parameters, check) {
  const draw = new Draw(
    [...label].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) | 0, SEED),
  );
  const faults = [];
  for (let turn = 0; turn < DRAWS; turn++) {
    const args = parameters.map((make) => make(draw));
    const fault = check(args);
    if (fault)
      faults.push(inspect({ args, ...fault }, { breakLength: Infinity, compact: true, depth: 3 }));
  }
  const shortest = faults.toSorted((a, b) => a.length - b.length).slice(0, 5);
  assert.ok(faults.length === 0, `${faults.length} of ${DRAWS} differ:\n${shortest.join("\n")}`);
}

describe("the same answers and kinds of error", () => {
  for (const [label, call, parameters] of CALLS) {
    test(label, () => {
      let answered = 0;
      eachDraw(label, parameters, (args) => {
        const [want, got] = [outcome(theirs, call, args), outcome(ours, call, args)];
        if ("value" in want) answered++;
        return !isDeepStrictEqual(want, got) && { want, got };
      });
      assert.ok(answered > DRAWS / 4, `only ${answered} calls had an answer`);
    });
  }
});

/** Versions among which is the least of each stretch that the ranges' bounds mark off. */
function witnesses(ranges, given) {
  const bounds = ranges.flatMap((text) => new theirs.Range(text, given).set.flat());
  const around = bounds
    .filter(({ value }) => value !== "")
    .flatMap(({ semver }) => {
      const { major, minor, patch, version } = semver;
      const next = [
        [major, minor, patch],
        [major, minor, patch + 1],
        [major, minor + 1, 0],
        [major + 1, 0, 0],
      ];
      const releases = next.map((parts) => parts.join("."));
      return [version, `${version}.0`, ...releases, ...releases.map((release) => `${release}-0`)];
    });
  return theirs.sort(["0.0.0-0", "0.0.0", ...around].filter((text) => theirs.valid(text)));
}

describe("the exact functions never contradict node-semver's satisfies", () => {
  // Near the limits, the neighbours of a bound are not those that `witnesses` knows.
  const modest = (make) => (draw) => make(draw).replace(/\d{16,}|a{200,}/g, "7");
  const check = (label, parameters, expected) =>
    test(label, () => {
      const call = (s, ...args) => s[label](...args);
      eachDraw(label, [...parameters.map(modest), options], (args) => {
        const got = outcome(
          ours,
          (...all) => call(...all)?.valueOf().version ?? call(...all),
          args,
        );
        const want = outcome(theirs, (_, ...all) => expected(...all), args);
        return !isDeepStrictEqual(want, got) && { want, got };
      });
    });
  const members = (text, candidates, given) => {
    const parsed = new theirs.Range(text, given);
    return candidates.filter((candidate) => parsed.test(candidate));
  };
  const membersOfBoth = (a, b, given) => {
    const inFirst = members(a, witnesses([a, b], given), given);
    return [inFirst.length, members(b, inFirst, given).length];
  };
  const isOutside = (compare) => (text, within, given) => {
    const own = new theirs.SemVer(text, given);
    const all = members(within, witnesses([within, own.version], given), given);
    return all.length > 0 && all.every((member) => compare(own, member));
  };

  check("minVersion", [range], (a, given) => members(a, witnesses([a], given), given)[0] ?? null);
  check("intersects", [range, range], (a, b, given) => membersOfBoth(a, b, given)[1] > 0);
  check(
    "subset",
    [range, range],
    (a, b, given) => a === b || new Set(membersOfBoth(a, b, given)).size === 1,
  );
  check("gtr", [version, range], isOutside(theirs.gt));
  check("ltr", [version, range], isOutside(theirs.lt));
});

test("odd texts that few draws hit", () => {
  const huge = "9007199254740993";
  for (const text of ["+0.0.1 - 3.3.1", "^ +b ", "~>  +b", "y +b", `<1.0.2-${huge}.0${huge}`]) {
    for (const loose of [false, true]) {
      assert.equal(ours.validRange(text, loose), theirs.validRange(text, loose), text);
    }
  }
});

test("npm's reference tables", () => {
  const own = tables().filter(({ dialect }) => dialect === "npm");
  assert.ok(own.length >= 3);
  for (const { versions, ranges, options } of own) {
    for (const { text, members } of ranges) {
      assert.equal(ours.validRange(text, options), theirs.validRange(text, options), text);
      const admitted = versions.flatMap((v, index) =>
        ours.satisfies(v, text, options) ? index : [],
      );
      assert.deepEqual(admitted, members ?? [], text);
    }
  }
});
