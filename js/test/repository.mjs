// The checkout's files. The tests run outside it, and are told where it is.

import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

const ROOT = process.env.POLYVER_REPOSITORY ?? resolve(import.meta.dirname, "../..");

export const pathOf = (name) => resolve(ROOT, name);
export const read = (name) => readFileSync(pathOf(name), "utf8");
export const list = (folder) => readdirSync(pathOf(folder)).sort();
export const lines = (name) => read(name).split("\n").filter(Boolean);

/** The indices in runs such as "0-2 7". */
function indices(runs) {
  return runs
    .split(" ")
    .filter(Boolean)
    .flatMap((run) => {
      const [first, last = first] = run.split("-").map(Number);
      return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
    });
}

/** The reference tables. A range's `members` are null if it is refused. */
export function tables() {
  const names = list("fixtures/reference").filter((name) => name.endsWith(".json"));
  return names.map((name) => {
    const table = JSON.parse(read(`fixtures/reference/${name}`));
    const { include_prerelease: includePrerelease, ...others } = table.options;
    const ranges = table.ranges.map(([text, runs, either = ""]) => ({
      text,
      members: runs === null ? null : indices(runs),
      either: indices(either),
    }));
    return { ...table, name, options: { includePrerelease, ...others }, ranges };
  });
}
