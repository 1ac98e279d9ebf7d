// Versions as text. The library reads them; this file bridges the few ways in which node-semver
// differs from it: Unicode white space, a leading `=`, and numbers that JavaScript rounds.

import { readText, wasm, writeAscii, writeVersion } from "../engine/instance.js";
import { LOOSE } from "../engine/reading.js";
import { isNumeric } from "./identifiers.js";
import { NPM } from "./options.js";

export const MAX_LENGTH = 256;

/** No shorter version or range has a prerelease with a number of 16 digits. */
const SHORTEST_WITH_HUGE_NUMBER = 22;
const HUGE_NUMBER = /\d{16}/;
const LETTER_V = 0x76;

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** Whether the last character is ASCII, and no white space. */
function endsInAscii(text: string): boolean {
  const last = text.charCodeAt(text.length - 1);
  return last > 0x20 && last < 0x80;
}

/** Whether the text may have a number that node-semver rounds and the library does not. */
export function hasHugeNumber(text: string): boolean {
  return text.length >= SHORTEST_WITH_HUGE_NUMBER && HUGE_NUMBER.test(text);
}

/** Whether the value is a string that the library takes or refuses just as node-semver does. */
export function isOrdinary(value: unknown): value is string {
  if (typeof value !== "string" || value.length < 2) return false;
  const firstDigit = value.charCodeAt(value.charCodeAt(0) === LETTER_V ? 1 : 0);
  return isDigit(firstDigit) && endsInAscii(value) && !hasHugeNumber(value);
}

/** Writes the value for the library and returns where it ends; or gives -1 unless it is ordinary. */
export function writeOrdinary(value: unknown, offset: number): number {
  if (typeof value !== "string" || value.length === 0) return -1;
  // Nearly all versions are such, and copying them finds what is not ASCII for free.
  const isUsual = value.length < SHORTEST_WITH_HUGE_NUMBER && isDigit(value.charCodeAt(0));
  if (isUsual) return writeAscii(value, offset);
  return isOrdinary(value) ? writeVersion(value, offset) : -1;
}

/** The version without prefix, padding and build metadata; or null if the text is none. */
export function canonical(text: string, reading: number): string | null {
  if (text.length === 0 || text.length > MAX_LENGTH) return null;
  const trimmed = isDigit(text.charCodeAt(0)) && endsInAscii(text) ? text : text.trim();
  const first = trimmed.charCodeAt(0);
  if (isDigit(first) || first === LETTER_V) {
    const end = writeVersion(trimmed);
    const hasBuild = wasm.has_build(NPM, end);
    // What is strictly valid has its canonical text inside it, so nothing needs to be printed.
    const bare = first === LETTER_V ? trimmed.slice(1) : trimmed;
    if (hasBuild >= 0) return hasBuild ? withoutBuild(bare) : bare;
  }
  return reading & LOOSE ? canonicalOfLoose(trimmed.replace(/\s/g, " "), reading) : null;
}

function canonicalOfLoose(text: string, reading: number): string | null {
  const end = writeVersion(text);
  const result = wasm.print_version(reading, end);
  return result < 0 ? null : withPadding(withoutBuild(readText(result)), text);
}

function withoutBuild(text: string): string {
  const plus = text.indexOf("+");
  return plus < 0 ? text : text.slice(0, plus);
}

/** Changes each numeric identifier in the prerelease of a canonical text. */
function mapNumbers(text: string, change: (digits: string) => string): string {
  const start = text.indexOf("-") + 1;
  if (start === 0 || !hasHugeNumber(text)) return text;
  const words = text.slice(start).split(".");
  return (
    text.slice(0, start) + words.map((word) => (isNumeric(word) ? change(word) : word)).join(".")
  );
}

/** Gives huge numbers the leading zeros that they have in `source`, as node-semver keeps those. */
export function withPadding(text: string, source: string): string {
  let searched = 0;
  return mapNumbers(text, (digits) => {
    if (Number(digits) < Number.MAX_SAFE_INTEGER) return digits;
    const written = new RegExp(`[.-](0*${digits})(?![\\w-])`, "g");
    written.lastIndex = searched;
    const padded = written.exec(source)?.[1];
    searched = Math.max(searched, written.lastIndex);
    return padded ?? digits;
  });
}

/** A canonical text with its numbers rounded, so that the library orders it as node-semver does. */
export function rounded(text: string): string {
  return mapNumbers(text, (digits) => BigInt(Number(digits)).toString());
}
