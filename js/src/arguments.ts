// Checks of what callers pass, since plain JavaScript can pass anything.

import { COMPARATORS, findDialect, INCLUDE_PRERELEASE, LOOSE } from "./engine/reading.js";

/** How to read a version or a range. A dialect ignores an option that it has no use for. */
export interface Options {
  /** Accept what the dialect's forgiving mode accepts. */
  readonly loose?: boolean | undefined;
  /** Match prereleases by plain order, where the dialect would keep them out. */
  readonly includePrerelease?: boolean | undefined;
  /** Read a range as comparators joined by commas, as GitHub's advisories write them. */
  readonly comparators?: boolean | undefined;
}

export interface ListOptions {
  /** Pass over a string that is no version, where otherwise it is an error. */
  readonly skipInvalid?: boolean | undefined;
}

export const READING_OPTIONS: readonly string[] = ["loose", "includePrerelease", "comparators"];

export function wrongType(expected: string, found: unknown): TypeError {
  return new TypeError(`expected ${expected}, not ${found === null ? "null" : typeof found}`);
}

export function asString(value: unknown, what: string): string {
  if (typeof value !== "string") throw wrongType(`${what} as a string`, value);
  return value;
}

/** A copy of the items, so that none of the caller's code runs while the library holds a list. */
export function asArray<T>(items: Iterable<T>): T[] {
  // A string is iterable too, and each digit of "123" is a version in most dialects.
  const isIterable = typeof items === "object" && typeof items?.[Symbol.iterator] === "function";
  if (!isIterable) throw wrongType("an array or another iterable", items);
  return Array.from(items);
}

export function asStrings(items: Iterable<string>, what: string): string[] {
  return asArray(items).map((item) => asString(item, what));
}

/** Refuses an unknown option, as a misspelled one would change answers in silence. */
export function checkOptions(options: object | undefined, known: readonly string[]): void {
  if (options === undefined) return;
  if (typeof options !== "object" || options === null) {
    throw wrongType("the options as an object", options);
  }
  for (const name of Object.keys(options)) {
    if (!known.includes(name)) {
      const list = known.join(", ");
      throw new TypeError(`unknown option ${JSON.stringify(name)}; the known ones are ${list}`);
    }
  }
}

/** The options as the low bits of a reading. */
export function optionBits(options: Options | undefined, known = READING_OPTIONS): number {
  if (options === undefined) return 0;
  checkOptions(options, known);
  return (
    (options.loose ? LOOSE : 0) |
    (options.includePrerelease ? INCLUDE_PRERELEASE : 0) |
    (options.comparators ? COMPARATORS : 0)
  );
}

export function optionsOf(reading: number): Required<Options> {
  return {
    loose: (reading & LOOSE) !== 0,
    includePrerelease: (reading & INCLUDE_PRERELEASE) !== 0,
    comparators: (reading & COMPARATORS) !== 0,
  };
}

/** The reading for a dialect's name, with the bits of `optionBits`. */
export function readingFor(dialect: string, bits: number, range?: string): number {
  return findDialect(asString(dialect, "the dialect's name"), range) | bits;
}
