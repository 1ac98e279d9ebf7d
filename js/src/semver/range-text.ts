// Ranges as text. The library reads them; this file bridges the ways in which node-semver differs
// from it. node-semver takes Unicode white space, deletes build metadata and a stray `*` wherever
// they stand, rounds huge numbers, and knows no `vers:`.

import { Handle } from "../engine/handle.js";
import { lastError, RANGE_LIMIT, readText, wasm } from "../engine/instance.js";
import { LOOSE } from "../engine/reading.js";
import { canonical, hasHugeNumber, rounded, withPadding } from "./version-text.js";

/** A word that strict mode refuses and loose mode drops. */
const JUNK = "?";
const BUILD = /\+[\dA-Za-z-]+(?:\.[\dA-Za-z-]+)*/g;
/** What loose mode would drop as junk, where node-semver may make sense of it. */
const ODD_IN_LOOSE_MODE = /[^ -~]|[+*]|~>/;

/** A range that the library has read. */
export interface ParsedRange {
  /** The versions that it admits. */
  readonly handle: Handle;
  /** The same, unless `handle` has rounded numbers. Its comparators are the ones to show. */
  readonly written: Handle;
}

export function collapseSpaces(text: string): string {
  if (typeof text !== "string" && !((text as unknown) instanceof String)) {
    throw new TypeError(`Invalid range. Must be a string. Got type "${typeof text}".`);
  }
  const trimmed = text.trim();
  return /[^\S ]| {2}/.test(trimmed) ? trimmed.replace(/\s+/g, " ") : trimmed;
}

/** Whether the value is a string that means the same to node-semver, if the library takes it. */
export function isOrdinaryRange(value: unknown, reading: number): value is string {
  if (typeof value !== "string" || value.length === 0) return false;
  const first = value.charCodeAt(0);
  const mayBeVers = first <= 0x20 || (first | 0x20) === 0x76;
  return !mayBeVers && !hasHugeNumber(value) && !(reading & LOOSE && ODD_IN_LOOSE_MODE.test(value));
}

function load(text: string, reading: number): Handle | null {
  const handle = new Handle({ kind: "range", text, reading });
  return handle.tryLoad() < 0 ? null : handle;
}

/** A word with a `*` that is no wildcard counts without it, if what is left is a comparator. */
function withoutStrayStar(word: string, reading: number): string {
  if (!word.includes("*") || load(word, reading) !== null) return word;
  const rest = word.replace(/[<>]?=? ?\*/, "");
  if (rest === "") return word;
  return canonical(rest.replace(/^[<>]?=? ?/, ""), reading) === null ? word : rest;
}

function withoutStrayStars(group: string, reading: number): string {
  if (!group.includes("*")) return group;
  const words = group.split(/(?<![<>=~^]) /);
  const mended = words.map((word) => withoutStrayStar(word, reading));
  if (mended.every((word, index) => word === words[index])) return group;
  // The star is deleted too late for the group to count as a hyphen range.
  return mended.map((word) => (word === "-" ? JUNK : word)).join(" ");
}

function respellGroup(group: string, reading: number): string {
  const withoutBuilds = group
    .trim()
    .replace(BUILD, "")
    // Deleting a whole word leaves two spaces. These part a `<` from its version, and a hyphen
    // from the version before it.
    .replace(/(?<!~ ?)([<>=]) {2,}/g, `$1${JUNK} `)
    .replace(/(?<=\S) {2,}- /g, ` ${JUNK} - `);
  const printable = withoutBuilds.replace(/~> >/g, "~>").replace(/[^ -~]|[|:]/g, JUNK);
  const respelled = withoutStrayStars(printable, reading);
  // A word that was deleted at either end admits all, even if loose mode drops the other words.
  const hasEmptyEnd = /^ |(?<![~^]|~>) $/.test(respelled);
  const isLeftEmpty = hasEmptyEnd && reading & LOOSE && load(respelled, reading) === null;
  return isLeftEmpty ? `* ${respelled}` : respelled;
}

/** The range for the library, written so that it means there what `raw` does to node-semver. */
function respell(raw: string, reading: number): string {
  if (raw.length > RANGE_LIMIT) return raw;
  return raw
    .split("||")
    .map((group) => respellGroup(group, reading))
    .join("||");
}

/** Plain comparators, with a space between two of a group and `||` between groups. */
export function comparatorsOf({ written }: ParsedRange): string {
  const slot = written.slot();
  const text = readText(wasm.comparators(slot));
  const { recipe } = written;
  if (recipe.kind !== "range" || !(recipe.reading & LOOSE) || !hasHugeNumber(text)) return text;
  return text.replace(/\d[^ |]*/g, (version) => withPadding(version, recipe.text));
}

/** Reads a range, or returns null and leaves the cause as the library's last error. */
export function parseRange(text: string, reading: number): ParsedRange | null {
  const ordinary = isOrdinaryRange(text, reading) ? load(text, reading) : null;
  if (ordinary !== null) return { handle: ordinary, written: ordinary };
  const written = load(respell(collapseSpaces(text), reading), reading);
  if (written === null) return null;
  const parsed = { handle: written, written };
  if (!hasHugeNumber(text)) return parsed;
  const exact = comparatorsOf(parsed);
  const inexact = exact.replace(/\d[^ |]*/g, rounded);
  return { handle: (inexact !== exact && load(inexact, reading)) || written, written };
}

/** Like `parseRange`, but throws a `TypeError` whose `cause` says what is wrong, and where. */
export function requireRange(text: string, reading: number): ParsedRange {
  const parsed = parseRange(text, reading);
  if (parsed !== null) return parsed;
  const cause = lastError();
  const kind = reading & LOOSE ? "SemVer Range" : "comparator";
  throw new TypeError(`Invalid ${kind}: ${collapseSpaces(text)}`, { cause });
}
