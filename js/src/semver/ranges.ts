// The functions that take a range.

import type { Flag } from "../engine/exports.js";
import { slotsOf } from "../engine/handle.js";
import { prepare, readJson, readText, wasm, writeRange, writeVersion } from "../engine/instance.js";
import { finishList } from "../lists.js";
import { compare } from "./compare.js";
import { type OptionsOrLoose, toReading } from "./options.js";
import { admits, parsedWith, Range, type RangeLike, textOfRange } from "./range.js";
import {
  comparatorsOf,
  isOrdinaryRange,
  type ParsedRange,
  parseRange,
  requireRange,
} from "./range-text.js";
import { SemVer, toLibraryText, writeCandidate } from "./semver.js";
import { writeOrdinary } from "./version-text.js";

type Version = string | SemVer;

/** @throws {TypeError} if the value is no range. */
function read(range: RangeLike, reading: number): ParsedRange {
  return range instanceof Range
    ? parsedWith(range, reading)
    : requireRange(textOfRange(range), reading);
}

/** Like `read`, with null for what is no range. */
function tryRead(range: RangeLike | null | undefined, reading: number): ParsedRange | null {
  if (typeof range === "string") return parseRange(range, reading);
  try {
    return read(range as RangeLike, reading);
  } catch (error) {
    if (error instanceof TypeError) return null;
    throw error;
  }
}

/** Whether the version is in the range; false too if either text is invalid. */
export function satisfies(version: Version, range: RangeLike, options?: OptionsOrLoose): boolean {
  const reading = toReading(options);
  const versionEnd = writeOrdinary(version, 0);
  if (versionEnd >= 0 && isOrdinaryRange(range, reading)) {
    const rangeEnd = writeRange(range, versionEnd);
    const verdict = wasm.satisfies(reading, versionEnd, reading, rangeEnd);
    if (verdict >= 0) return verdict === 1;
  }
  const parsed = tryRead(range, reading);
  return parsed !== null && admits(parsed.handle, version, reading);
}

/** The range in plain comparators, or null if the value is no range. */
export function validRange(
  range: RangeLike | null | undefined,
  options?: OptionsOrLoose,
): string | null {
  const parsed = tryRead(range, toReading(options));
  return parsed === null ? null : comparatorsOf(parsed) || "*";
}

/** The range as groups of plain comparators. @throws {TypeError} if the value is no range. */
export function toComparators(range: RangeLike, options?: OptionsOrLoose): string[][] {
  const groups = comparatorsOf(read(range, toReading(options))).split("||");
  return groups.map((group) => group.split(" "));
}

/** Copies any collection that has `forEach`, as none of its code may run while a list is loaded. */
function copyOf<T>(collection: readonly T[]): T[] {
  if (Array.isArray(collection)) return collection.slice();
  const items: T[] = [];
  collection.forEach((item) => {
    items.push(item);
  });
  return items;
}

function extreme<T extends Version>(
  versions: readonly T[],
  range: RangeLike,
  options: OptionsOrLoose,
  greatest: Flag,
): T | null {
  const reading = toReading(options);
  const parsed = tryRead(range, reading);
  if (parsed === null) return null;
  const items = copyOf(versions);
  prepare();
  wasm.list_clear();
  let taken = 0;
  for (let index = 0; index < items.length; index++) {
    const version = items[index] as T;
    const end = writeCandidate(version, reading);
    if (end >= 0 && wasm.list_push(reading, end) >= 0) items[taken++] = version;
  }
  const slot = parsed.handle.slot();
  const place = wasm.list_extreme(slot, greatest);
  finishList(taken);
  return place > 0 ? (items[place - 1] as T) : null;
}

/** The greatest of `versions` in the range; null if there is none, or the range is invalid. */
export function maxSatisfying<T extends Version>(
  versions: readonly T[],
  range: RangeLike,
  options?: OptionsOrLoose,
): T | null {
  return extreme(versions, range, options, 1);
}

/** The least of `versions` in the range; null if there is none, or the range is invalid. */
export function minSatisfying<T extends Version>(
  versions: readonly T[],
  range: RangeLike,
  options?: OptionsOrLoose,
): T | null {
  return extreme(versions, range, options, 0);
}

/** The least version that satisfies the range, if any. @throws {TypeError} if it is no range. */
export function minVersion(range: RangeLike, options?: OptionsOrLoose): SemVer | null {
  const slot = read(range, toReading(options)).handle.slot();
  const least = readText(wasm.min_version(slot));
  return least === "" ? null : new SemVer(least);
}

/**
 * Whether the version is above (`>`) or below (`<`) all that satisfy the range; false if none does.
 *
 * @throws {TypeError} if an argument is invalid.
 */
export function outside(
  version: Version,
  range: RangeLike,
  side: ">" | "<",
  options?: OptionsOrLoose,
): boolean {
  const reading = toReading(options);
  const text = toLibraryText(new SemVer(version, options), reading) as string;
  const slot = read(range, reading).handle.slot();
  if (side !== ">" && side !== "<") throw new TypeError('Must provide a hilo val of "<" or ">"');
  const end = writeVersion(text);
  return readJson(wasm.outside(slot, reading, end)) === (side === ">" ? "above" : "below");
}

/** `outside`, on the side of the greater versions. */
export function gtr(version: Version, range: RangeLike, options?: OptionsOrLoose): boolean {
  return outside(version, range, ">", options);
}

/** `outside`, on the side of the lesser versions. */
export function ltr(version: Version, range: RangeLike, options?: OptionsOrLoose): boolean {
  return outside(version, range, "<", options);
}

function slotsFor(a: RangeLike, b: RangeLike, options: OptionsOrLoose): [number, number] {
  const reading = toReading(options);
  return slotsOf(read(a, reading).handle, read(b, reading).handle);
}

/** Whether some version satisfies both. @throws {TypeError} if either is no range. */
export function intersects(a: RangeLike, b: RangeLike, options?: OptionsOrLoose): boolean {
  const [first, second] = slotsFor(a, b, options);
  return wasm.intersects(first, second) === 1;
}

/** Whether all that satisfy `inner` satisfy `outer`. @throws {TypeError} if either is no range. */
export function subset(inner: RangeLike, outer: RangeLike, options?: OptionsOrLoose): boolean {
  if (inner === outer) return true;
  const [first, second] = slotsFor(inner, outer, options);
  return wasm.is_subset(first, second) === 1;
}

/** Writes a run of versions that stand side by side in `sorted`, from `start` up to before `end`. */
function writeRun(sorted: readonly Version[], start: number, end: number): string {
  const [first, last] = [sorted[start], sorted[end - 1]];
  const isFromLeast = first === sorted[0];
  if (end === sorted.length) return isFromLeast ? "*" : `>=${first}`;
  if (first === last) return String(first);
  return isFromLeast ? `<=${last}` : `${first} - ${last}`;
}

/**
 * A shorter range that selects the same of `versions`, or else `range` itself. Sorts `versions`.
 *
 * @throws {TypeError} if one of several `versions` is invalid.
 */
export function simplifyRange<R extends string | Range>(
  versions: Version[],
  range: R,
  options?: OptionsOrLoose,
): string | R {
  const reading = toReading(options);
  const sorted = versions.sort((a, b) => compare(a, b, options));
  const parsed = tryRead(range, reading);
  const isSelected = Array.from(
    sorted,
    (v) => parsed !== null && admits(parsed.handle, v, reading),
  );
  const runs: string[] = [];
  for (let start = isSelected.indexOf(true); start >= 0; ) {
    const gap = isSelected.indexOf(false, start);
    const end = gap < 0 ? sorted.length : gap;
    runs.push(writeRun(sorted, start, end));
    start = isSelected.indexOf(true, end);
  }
  const simplified = runs.join(" || ");
  const given = (range as Range).raw ?? String(range);
  return simplified.length < given.length ? simplified : range;
}
