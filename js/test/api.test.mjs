import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import polyver, {
  compare,
  PolyverError,
  Range,
  satisfies,
  snapshot,
  sort,
  Version,
  VersionSet,
} from "polyver";
import semver, { SemVer } from "polyver/semver";
import nodeSemver from "semver";
import { read } from "./repository.mjs";

const require = createRequire(import.meta.url);

test("import and require give the same classes", () => {
  assert.equal(require("polyver").Range, Range);
  assert.equal(polyver.Range, Range);
  assert.equal(require("polyver/semver").SemVer, SemVer);
});

test("the package has no dependencies, and the version of the crates", () => {
  const manifest = require("polyver/package.json");
  assert.deepEqual(
    Object.keys(manifest).filter((key) => /dependencies/i.test(key)),
    ["devDependencies"],
  );
  assert.ok(read("Cargo.toml").includes(`\nversion = "${manifest.version}"`));
});

test("the same values come back from lists of any kind", () => {
  const [low, high] = [new Version("npm", "1.4.0"), new Version("npm", "1.9.0")];
  const range = new Range("npm", "^1.2");
  assert.equal(range.best(new Set([low, "v1.5.0", high])), high);
  assert.equal(range.filter([low, "2.0.0"].values())[0], low);
  assert.deepEqual(sort("npm", [high, "v1.5.0", low]), [low, "v1.5.0", high]);
  assert.equal(range.best([]), null);
});

test("an invalid string in a list is named, or skipped if wanted", () => {
  const range = new Range("npm", "^1.2");
  const list = ["1.4.0", "1.x"];
  for (const call of [
    (o) => range.filter(list, o),
    (o) => [range.best(list, o)],
    (o) => sort("npm", list, o),
  ]) {
    assert.throws(() => call(), { name: "PolyverError", message: /in versions\[1\]$/, offset: 2 });
    assert.deepEqual(call({ skipInvalid: true }), ["1.4.0"]);
  }
  assert.deepEqual(range.matches([...list, "2.0.0"]), [true, null, false]);
});

test("two dialects never mix", () => {
  const [range, foreignRange] = [new Range("npm", "1"), new Range("cargo", "1")];
  const [own, foreign] = [new Version("npm", "1.0.0"), new Version("cargo", "1.0.0")];
  const skipInvalid = { skipInvalid: true };
  for (const call of [
    ...["test", "outside", "whyNot", "update"].map((name) => () => range[name](foreign)),
    ...["filter", "matches", "best"].map((name) => () => range[name]([foreign], skipInvalid)),
    ...["union", "relate", "isSubsetOf", "isDisjointFrom"].map(
      (name) => () => range[name](foreignRange),
    ),
    ...["compare", "compareBuild", "diff"].map((name) => () => own[name](foreign)),
    () => sort("npm", [foreign], skipInvalid),
    () => compare("npm", foreign, foreign),
    () => satisfies("npm", foreign, "1"),
  ]) {
    assert.throws(call, { name: "PolyverError", message: /a value of the dialect/, offset: null });
  }
  assert.ok(!own.equals(foreign) && !range.equals(foreignRange));
});

test("a version's parts, order and text", () => {
  const version = new Version("cargo", "1.2.3-rc.1+b");
  const { major, minor, patch, isPrerelease, build, epoch } = version;
  assert.deepEqual([major, minor, patch, isPrerelease, build, epoch], [1, 2, 3, true, "b", 0]);
  assert.deepEqual([version.compare("1.2.3-rc.1"), version.compareBuild("1.2.3-rc.1")], [0, 1]);
  assert.ok(version.equals("1.2.3-rc.1+b") && !version.equals("1.2.3-rc.1"));
  assert.equal(JSON.stringify([version, new Range("npm", "1.x")]), '["1.2.3-rc.1+b","1.x"]');
  assert.notDeepEqual(version, new Version("cargo", "1.2.3"));
  assert.throws(() => version < new Version("cargo", "1.10.0"), /compare\(\)/);
  const huge = new Version("pypi", "7!1.18446744073709551617");
  assert.deepEqual(huge.exactNumbers(), { epoch: 7n, release: [1n, 18446744073709551617n] });
  assert.equal(huge.build, null);
});

test("options stay with a value and with what is made from it", () => {
  const range = new Range("npm", "^1.2", { includePrerelease: true });
  assert.ok(
    range.update("2.0.0").test("2.1.0-a") && range.union(new Range("npm", "3")).test("1.3.0-a"),
  );
  assert.ok(new Range("npm", "^1.2").test(new Version("npm", "01.3.0", { loose: true })));
  assert.throws(() => new Range("npm", "1", { include_prerelease: true }), /unknown option/);
});

test("reasons, relations and events", () => {
  const range = new Range("npm", "^1.2.3");
  assert.equal(range.whyNot("1.4.0"), null);
  assert.match(range.whyNot("1.4.0-a"), /prerelease/);
  const { kind, both, onlyA, onlyB } = range.relate(new Range("npm", ">=1.5.0"));
  assert.deepEqual([kind, both, onlyA, onlyB].map(String), [
    "overlapping",
    "1.5.0",
    "1.2.3",
    "2.0.0",
  ]);
  assert.ok(range.difference(range).isEmpty() && !range.isEmpty());
  assert.ok(range.isDisjointFrom(range.complement()) && !range.isDisjointFrom(range));
  assert.match(String(range.union(range)), /\[1\.2\.3, 2\.0\.0\)/);
  const affected = VersionSet.fromEvents("npm", [
    { last_affected: "2.0.0" },
    { introduced: "1.0.0" },
  ]);
  assert.deepEqual(affected.matches(["0.1.0", "2.0.0-a", "2.0.0", "2.0.1"]), [
    false,
    true,
    true,
    false,
  ]);
  for (const event of [{}, { broken: "1.0.0" }, { fixed: "x" }]) {
    assert.throws(() => VersionSet.fromEvents("npm", [event]), PolyverError);
  }
});

test("explain groups the dialects that agree, with the options", () => {
  const explain = (options) =>
    polyver.explain("1.2", ["npm", "helm", "kong"], ["1.2.5-a"], options);
  const { rows, refusals } = explain();
  assert.deepEqual([rows[0].dialects, refusals[0].dialect], [["npm", "masterminds"], "kong"]);
  assert.equal(rows[0].verdicts[0][0].outcome, "misses");
  assert.equal(explain({ includePrerelease: true }).rows[0].verdicts[0][0].outcome, "installs");
  assert.throws(() => polyver.explain("1", ["cobol"]), /unknown dialect/);
});

test("a snapshot has the library's text", () => {
  const want = /@r#"\n(.*) {4}"#/s.exec(read("examples/snapshot.rs"))[1].replace(/^ {4}/gm, "");
  assert.equal(snapshot([">=1.19.0-0"], ["npm", "helm"], ["1.19.0", "1.20.9-gke.1001"]), want);
  assert.throws(() => snapshot([], ["cobol"]), /unknown dialect/);
});

test("polyver/semver has node-semver's exports and methods, less the regular expressions", () => {
  const wanted = Object.keys(nodeSemver).filter((name) => !["re", "src", "tokens"].includes(name));
  assert.deepEqual(Object.keys(semver).sort(), wanted.sort());
  for (const name of ["SemVer", "Range", "Comparator"]) {
    const methods = (library) => Object.getOwnPropertyNames(library[name].prototype).sort();
    assert.deepEqual(methods(semver), methods(nodeSemver));
  }
  assert.deepEqual(semver.RELEASE_TYPES, nodeSemver.RELEASE_TYPES);
  assert.equal(semver.SEMVER_SPEC_VERSION, nodeSemver.SEMVER_SPEC_VERSION);
});

test("polyver/semver's objects behave as node-semver's do", () => {
  const stories = [
    (s) => JSON.stringify(new s.Range("^1.2 || 3.0.0-a")),
    (s) =>
      [s.SemVer, s.Range, s.Comparator].map((Type) => {
        const made = new Type("1.2.3");
        return new Type(made) === made;
      }),
    (s) => s.satisfies(Object.assign(s.parse("1.2.3-a"), { major: 2, prerelease: [] }), "2"),
    (s) => Object.assign(s.parse("1.2.3"), { minor: 7, prerelease: ["a", 1] }).format(),
    (s) => Object.assign(new s.Range("1"), { set: new s.Range("2").set }).test("2.1.0"),
    (s) => new s.Range("*").parseRange("^1 >1.5").map(String),
    (s) => new s.Range(new s.Comparator(">1.0.0")).set[0][0].value,
    (s) => s.subset("^1.2", new s.Comparator(">1.0.0")),
    (s) => s.maxSatisfying(new Set(["1.0.0", "1.1.0"]), "1"),
    (s) => s.sort(["1.10.0", undefined, "1.9.0"]),
    (s) =>
      [undefined, { includePrerelease: true }].flatMap((options) =>
        [s.Range, s.Comparator].map((Type) =>
          new Type("1.0.0-a").intersects(new Type(">0.1.0"), options),
        ),
      ),
  ];
  for (const story of stories) assert.deepEqual(story(semver), story(nodeSemver), String(story));
  assert.throws(() => new semver.Range("1").intersects("1"), TypeError);
  assert.throws(() => new semver.Comparator("").intersects(""), TypeError);
  assert.throws(() => semver.outside("1.0.0", "1", "="), TypeError);
  assert.throws(
    () => new semver.Range("1, 2"),
    (error) => error instanceof TypeError && error.cause.offset === 1,
  );
});
