// The functions that compare versions. Each throws a `TypeError` for what is no version.

import { pick, prepare, readText, wasm, writeVersion } from "../engine/instance.js";
import { finishList } from "../lists.js";
import { compareLists, type Order } from "./identifiers.js";
import type { ReleaseType } from "./increment.js";
import { NPM, type OptionsOrLoose, toReading } from "./options.js";
import { notAVersion, SemVer, toLibraryText } from "./semver.js";
import { writeOrdinary } from "./version-text.js";
import { valid } from "./versions.js";

type Version = string | SemVer;
export type Operator = "===" | "!==" | "" | "=" | "==" | "!=" | ">" | ">=" | "<" | "<=";

/** -1, 0 or 1 by precedence. */
export function compare(a: Version, b: Version, options?: OptionsOrLoose): Order {
  const reading = toReading(options);
  const aEnd = writeOrdinary(a, 0);
  const bEnd = aEnd < 0 ? -1 : writeOrdinary(b, aEnd);
  if (bEnd >= 0) {
    const result = wasm.compare(reading, aEnd, reading, bEnd, 0);
    if (result >= 0) return (result - 1) as Order;
  }
  return new SemVer(a, options).compare(new SemVer(b, options));
}

/** The reverse of `compare`. */
export function rcompare(a: Version, b: Version, options?: OptionsOrLoose): Order {
  return compare(b, a, options);
}

/** `compare` in loose mode. */
export function compareLoose(a: Version, b: Version): Order {
  return compare(a, b, true);
}

/** Like `compare`, but build metadata breaks a tie. */
export function compareBuild(a: Version, b: Version, options?: OptionsOrLoose): Order {
  return compare(a, b, options) || new SemVer(a, options).compareBuild(new SemVer(b, options));
}

export function gt(a: Version, b: Version, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) > 0;
}

export function gte(a: Version, b: Version, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) >= 0;
}

export function lt(a: Version, b: Version, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) < 0;
}

export function lte(a: Version, b: Version, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) <= 0;
}

export function eq(a: Version, b: Version, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) === 0;
}

export function neq(a: Version, b: Version, options?: OptionsOrLoose): boolean {
  return compare(a, b, options) !== 0;
}

const textOf = (version: Version): string =>
  typeof version === "object" ? version.version : version;

const BY_OPERATOR = new Map<Operator, typeof eq>([
  ["===", (a, b) => textOf(a) === textOf(b)],
  ["!==", (a, b) => textOf(a) !== textOf(b)],
  ["", eq],
  ["=", eq],
  ["==", eq],
  ["!=", neq],
  [">", gt],
  [">=", gte],
  ["<", lt],
  ["<=", lte],
]);

/** Compares by an operator given as text. `===` and `!==` compare the texts themselves. */
export function cmp(a: Version, operator: Operator, b: Version, options?: OptionsOrLoose): boolean {
  const holds = BY_OPERATOR.get(operator);
  if (holds === undefined) throw new TypeError(`Invalid operator: ${operator}`);
  return holds(a, b, options);
}

/** The level at which two versions differ, or null if they are equal. */
export function diff(a: Version, b: Version): ReleaseType | null {
  const [aText, bText] = [toLibraryText(a, NPM) ?? "", toLibraryText(b, NPM) ?? ""];
  const aEnd = writeVersion(aText);
  const bEnd = writeVersion(bText, aEnd);
  const result = wasm.diff(NPM, aEnd, NPM, bEnd);
  if (result < 0) throw notAVersion(valid(a) === null ? a : b);
  return (readText(result) as ReleaseType | "") || null;
}

/** The strings in the order of their build metadata alone, which a sort by precedence then keeps. */
function byBuild(texts: string[], descending: boolean): string[] {
  const sorted = texts
    .filter((text) => text.includes("+"))
    .map((text) => ({
      text,
      build: text
        .slice(text.indexOf("+") + 1)
        .trimEnd()
        .split("."),
    }))
    .sort((a, b) => (descending ? compareLists(b.build, a.build) : compareLists(a.build, b.build)))
    .map(({ text }) => text);
  const plain = texts.filter((text) => !text.includes("+"));
  return descending ? sorted.concat(plain) : plain.concat(sorted);
}

/** Makes the values the library's list, and counts their builds; or gives -1 unless all are ordinary. */
function loadOrdinary(values: readonly unknown[], reading: number): number {
  prepare();
  wasm.list_clear();
  let builds = 0;
  for (let index = 0; index < values.length; index++) {
    const end = writeOrdinary(values[index], 0);
    const hasBuild = end < 0 ? -1 : wasm.list_push(reading, end);
    if (hasBuild < 0) return -1;
    builds += hasBuild;
  }
  return builds;
}

/** The list as the library sorts it; or null unless it is an array of ordinary, valid strings. */
function sortedAtOnce(list: Version[], reading: number, descending: boolean): string[] | null {
  if (!Array.isArray(list)) return null;
  let texts = list.slice() as string[];
  const builds = loadOrdinary(texts, reading);
  if (builds < 0) return null;
  if (builds > 0) {
    texts = byBuild(texts, descending);
    loadOrdinary(texts, reading);
  }
  const sorted = pick(texts, wasm.list_order(reading, descending ? 1 : 0));
  finishList(sorted.length);
  return sorted;
}

function sortInPlace<T extends Version>(
  list: T[],
  options: OptionsOrLoose,
  descending: boolean,
): T[] {
  const sorted = sortedAtOnce(list, toReading(options), descending);
  if (sorted === null) {
    return list.sort((a, b) =>
      descending ? compareBuild(b, a, options) : compareBuild(a, b, options),
    );
  }
  for (let index = 0; index < sorted.length; index++) list[index] = sorted[index] as T;
  return list;
}

/** Sorts the array in place by `compareBuild`, and returns it. */
export function sort<T extends Version>(list: T[], options?: OptionsOrLoose): T[] {
  return sortInPlace(list, options, false);
}

/** Like `sort`, with the greatest first. */
export function rsort<T extends Version>(list: T[], options?: OptionsOrLoose): T[] {
  return sortInPlace(list, options, true);
}
