// A reading is how to read a text, as one number: three bits of options, and a dialect above them.

import { PolyverError } from "../error.js";
import {
  checked,
  patterns,
  prepare,
  readText,
  wasm,
  writeRange,
  writeVersion,
} from "./instance.js";

export const LOOSE = 1;
export const INCLUDE_PRERELEASE = 2;
export const COMPARATORS = 4;
const OPTION_BITS = 3;
/** Built-in dialects have the numbers below this. */
const FIRST_PATTERN = 256;
/** Any number of names find a dialect, such as `Debian:12`, so only so many are remembered. */
const NAMES_KEPT = 256;
const LONGEST_NAME_KEPT = 64;

let mainNames: readonly string[] | undefined;
const readings = new Map<string, number>();

/** The main names of the built-in dialects, in the library's order. */
export function dialectNames(): readonly string[] {
  if (mainNames === undefined) {
    prepare();
    mainNames = readText(wasm.dialect_names()).split(" ");
  }
  return mainNames;
}

export function dialectOf(reading: number): string {
  const index = reading >> OPTION_BITS;
  return (
    index < FIRST_PATTERN ? dialectNames()[index] : patterns[index - FIRST_PATTERN]
  ) as string;
}

/** Refuses a value that was read in another dialect than `own` has. */
export function requireDialect(own: number, other: number): void {
  if (own >> OPTION_BITS === other >> OPTION_BITS) return;
  const message = `cannot be used with a value of the dialect ${dialectOf(other)}`;
  throw new PolyverError(`${dialectOf(own)}: ${message}`);
}

/** The dialect called `name`, with default options. Where there is a `range`, that may be `vers`. */
export function findDialect(name: string, range?: string): number {
  const known = readings.get(name);
  if (known !== undefined) return known;
  const nameEnd = writeVersion(name);
  const index = wasm.find_dialect(nameEnd);
  if (index < 0 && range !== undefined) {
    const rangeEnd = writeRange(range, nameEnd);
    return checked(wasm.find_dialect_for(nameEnd, rangeEnd)) << OPTION_BITS;
  }
  const reading = checked(index) << OPTION_BITS;
  while (FIRST_PATTERN + patterns.length <= index) {
    patterns.push(readText(wasm.dialect_name((FIRST_PATTERN + patterns.length) << OPTION_BITS)));
  }
  if (readings.size < NAMES_KEPT && name.length <= LONGEST_NAME_KEPT) readings.set(name, reading);
  return reading;
}
