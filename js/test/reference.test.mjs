// The reference tables and the pinned storage format, through the package.

import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { compare, dialects, PolyverError, Range, satisfies, sort, Version } from "polyver";
import { Draw } from "./draw.mjs";
import { lines, list, tables } from "./repository.mjs";

const TABLES = tables();

test("each dialect has a table", () => {
  const tabled = new Set(TABLES.map((table) => table.dialect));
  assert.deepEqual([...tabled].sort(), dialects().sort());
});

for (const { name, dialect, options, versions, ranks, ranges, invalid_versions } of TABLES) {
  describe(name, () => {
    const parsed = versions.map((text) => new Version(dialect, text, options));
    const all = versions.map((_, index) => index);
    const membersOf = (set) => all.filter((index) => set.test(parsed[index]));
    const settled = ranges.filter(({ members, either }) => members !== null && either.length === 0);

    test("invalid versions are refused", () => {
      for (const text of invalid_versions) {
        assert.throws(() => new Version(dialect, text, options), PolyverError, text);
      }
    });

    test("order", () => {
      for (const index of all.slice(1)) {
        const want = ranks[index - 1] < ranks[index] ? -1 : 0;
        assert.equal(parsed[index - 1].compare(parsed[index]), want, versions[index]);
        assert.equal(compare(dialect, versions[index - 1], versions[index], options), want);
      }
    });

    test("sorting is stable, in reverse too", () => {
      const shuffled = new Draw(1).shuffled(all);
      const texts = shuffled.map((index) => versions[index]);
      for (const sign of [1, -1]) {
        const want = shuffled.toSorted((a, b) => sign * (ranks[a] - ranks[b]));
        const got = sort(dialect, texts, { ...options, reverse: sign < 0 });
        assert.deepEqual(
          got,
          want.map((index) => versions[index]),
        );
      }
    });

    test("ranges", () => {
      for (const { text, members, either } of ranges) {
        if (members === null) {
          assert.throws(() => new Range(dialect, text, options), PolyverError, text);
          continue;
        }
        const isSettled = (index) => !either.includes(index);
        const got = membersOf(new Range(dialect, text, options));
        assert.deepEqual(got.filter(isSettled), members.filter(isSettled), text);
      }
    });

    test("strings match as versions do", () => {
      for (const { text, members } of settled.filter((_, index) => index % 25 === 0)) {
        const want = members.map((index) => versions[index]);
        assert.deepEqual(new Range(dialect, text, options).filter(versions), want, text);
        assert.deepEqual(
          versions.filter((v) => satisfies(dialect, v, text, options)),
          want,
          text,
        );
      }
    });

    test("algebra", () => {
      for (let index = 0; index < settled.length; index += 20) {
        const rows = [settled[index], settled.at(-1 - index)];
        const [a, b] = rows.map(({ text }) => new Range(dialect, text, options));
        const [inA, inB] = rows.map(
          ({ members }) =>
            (at) =>
              members.includes(at),
        );
        const expect = (set, holds) =>
          assert.deepEqual(membersOf(set), all.filter(holds), `${a}, ${b}`);
        expect(a.intersection(b), (at) => inA(at) && inB(at));
        expect(a.union(b), (at) => inA(at) || inB(at));
        expect(a.difference(b), (at) => inA(at) && !inB(at));
        expect(a.symmetricDifference(b), (at) => inA(at) !== inB(at));
        expect(a.complement(), (at) => !inA(at));
        assert.ok(a.intersection(b).isSubsetOf(a) && a.union(b).isSupersetOf(a));
        assert.ok(a.difference(b).union(a.intersection(b)).equals(a));
        assert.ok(a.union(b).normalize().exact && a.normalize().exact);
      }
    });
  });
}

test("storage format 1", () => {
  const hex = (bytes) => Buffer.from(bytes).toString("hex");
  for (const file of list("fixtures/storage-1")) {
    const dialect = file.replace(".tsv", "");
    for (const line of lines(`fixtures/storage-1/${file}`)) {
      const [kind, text, ...want] = line.split("\t");
      const got =
        kind === "key"
          ? [new Version(dialect, text).sortKey()].map(({ key, lane }) => `${hex(key)} ${lane}`)
          : new Range(dialect, text)
              .segments()
              .map((s) => `${hex(s.low)} ${hex(s.high)} ${s.lanes}`);
      assert.deepEqual(got, want, line);
    }
  }
});
