// The strings that are measured: real ones from the folder in POLYVER_STRINGS, or look-alikes.

import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Draw } from "../test/draw.mjs";

export const COUNT = 10_000;

const given = process.env.POLYVER_STRINGS;
// npm runs a script in the package's folder, and says in INIT_CWD where it was called.
export const folder = given ? resolve(process.env.INIT_CWD ?? "", given) : null;

function decode(bytes) {
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

/** Draws from lines of a count, a tab and a string, each as often as its count makes likely. */
function fromFile(path, draw) {
  const rows = [];
  let total = 0;
  for (const [index, line] of decode(readFileSync(path))
    .split(/\r\n?|\n/)
    .entries()) {
    if (line.trim() === "") continue;
    const [, count, text] = /^\s*(\d+)\t(.*)$/.exec(line) ?? [];
    if (text === undefined) throw new Error(`${path}: line ${index + 1} is not COUNT<TAB>STRING`);
    total += Number(count);
    rows.push({ end: total, text });
  }
  if (total === 0) throw new Error(`${path}: there are no strings`);
  return () => {
    const drawn = draw.below(total);
    return rows.find(({ end }) => end > drawn).text;
  };
}

function lookAlikes(name, draw) {
  const version = () =>
    `${draw.below(12)}.${draw.below(20)}.${draw.below(10)}${draw.maybe(0.03, "-beta.1", "-rc.12")}`;
  const range = () =>
    draw.pick("^", "^", "^", "^", "^", "^", "~", ">=", "") +
    version() +
    draw.maybe(0.04, " || ^13");
  return name === "npm-versions" ? version : range;
}

export function strings(name) {
  const draw = new Draw(1);
  const next = folder ? fromFile(join(folder, `${name}.tsv`), draw) : lookAlikes(name, draw);
  // Through JSON, each is a flat string of its own, as when a program has read a manifest.
  return JSON.parse(JSON.stringify(Array.from({ length: COUNT }, next)));
}
