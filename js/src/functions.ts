import {
  asArray,
  asString,
  asStrings,
  type ListOptions,
  type Options,
  optionBits,
  READING_OPTIONS,
  readingFor,
} from "./arguments.js";
import { ask } from "./engine/batch.js";
import {
  checked,
  pick,
  RANGE_LIMIT,
  readText,
  releaseMemory,
  wasm,
  write,
  writeRange,
  writeVersion,
} from "./engine/instance.js";
import { dialectNames, dialectOf, requireDialect } from "./engine/reading.js";
import { finishList, loadList } from "./lists.js";
import {
  compareIn,
  isVersion,
  type Order,
  readingOf,
  textOf,
  Version,
  type VersionLike,
  versionIn,
} from "./version.js";

export interface SortOptions extends Options, ListOptions {
  /** Put the greatest first. */
  readonly reverse?: boolean | undefined;
}

export interface CoerceOptions extends Options {
  /** Take the last version in the text. */
  readonly rtl?: boolean | undefined;
}

const SORT_OPTIONS = ["reverse", "skipInvalid", ...READING_OPTIONS];
const COERCE_OPTIONS = ["rtl", ...READING_OPTIONS];

/** The main names of the built-in dialects. */
export function dialects(): string[] {
  return [...dialectNames()];
}

/**
 * The main name of the dialect with this name, purl type or OSV ecosystem, in any letter case. For
 * `like:EXAMPLE` that is its `pattern:TEMPLATE`.
 *
 * @throws {PolyverError} if there is none.
 * @example
 * assert.equal(dialect("Debian:12"), "deb");
 */
export function dialect(name: string): string {
  return dialectOf(readingFor(name, 0));
}

/**
 * Whether the version is in the range. For many versions, a `Range` saves reading it each time.
 *
 * @throws {PolyverError} if the dialect refuses either text.
 * @example
 * assert.ok(satisfies("pypi", "2.1", ">=2,<3"));
 */
export function satisfies(
  dialect: string,
  version: VersionLike,
  range: string,
  options?: Options,
): boolean {
  const reading = readingFor(dialect, optionBits(options), asString(range, "the range"));
  const versionEnd = writeVersion(textOf(version));
  const rangeEnd = writeRange(range, versionEnd);
  return checked(wasm.satisfies(readingOf(version, reading), versionEnd, reading, rangeEnd)) === 1;
}

/**
 * -1, 0 or 1 by precedence.
 *
 * @throws {PolyverError} if either is no version of the dialect.
 * @example
 * assert.equal(compare("deb", "1:1.0", "2.0"), 1);
 */
export function compare(dialect: string, a: VersionLike, b: VersionLike, options?: Options): Order {
  const reading = readingFor(dialect, optionBits(options));
  // Two parsed versions could agree with each other on a dialect that is not the one named.
  if (isVersion(a)) requireDialect(reading, readingOf(a, reading));
  return compareIn(reading, a, b, 0);
}

/**
 * A new array of the same values by precedence. Equal ones keep their order, in reverse too.
 *
 * @throws {PolyverError} for a string that is no version, unless `skipInvalid` is set.
 * @example
 * assert.deepEqual(sort("deb", ["1:1.0", "2.0~rc1"]), ["2.0~rc1", "1:1.0"]);
 */
export function sort<T extends VersionLike>(
  dialect: string,
  versions: Iterable<T>,
  options?: SortOptions,
): T[] {
  const reading = readingFor(dialect, optionBits(options, SORT_OPTIONS));
  const descending = options?.reverse ? 1 : 0;
  const taken = loadList(asArray(versions), reading, Boolean(options?.skipInvalid));
  const sorted = pick(taken, wasm.list_order(reading, descending));
  finishList(taken.length);
  return sorted;
}

/**
 * The first version in any text, as node-semver's `coerce` finds it. Missing parts are 0. A
 * prerelease and build metadata are kept only with `includePrerelease`.
 *
 * @throws {PolyverError} if the text has no number.
 * @example
 * assert.equal(String(coerce("go", "go1.22 linux")), "v1.22.0");
 */
export function coerce(dialect: string, text: string, options?: CoerceOptions): Version {
  const reading = readingFor(dialect, optionBits(options, COERCE_OPTIONS));
  const fromRight = options?.rtl ? 1 : 0;
  const end = write(asString(text, "the text"));
  try {
    return new Version(dialect, readText(wasm.coerce(reading, end, fromRight)));
  } finally {
    if (end > RANGE_LIMIT) releaseMemory();
  }
}

/**
 * The version without white space, a leading `=` or `v`, and build metadata.
 *
 * @throws {PolyverError} if what is left is no version.
 * @example
 * assert.equal(String(clean("cargo", " =v1.2.3+linux ")), "1.2.3");
 */
export function clean(dialect: string, text: string, options?: Options): Version {
  const reading = readingFor(dialect, optionBits(options));
  return versionIn(reading, ask("clean", reading, { dialect, text: asString(text, "the text") }));
}

/**
 * What each range means in each dialect, and which of `versions` it matches, as text for a snapshot
 * test. The text changes between releases only where an answer was wrong.
 *
 * @throws {PolyverError} for an unknown dialect. A refused range is no error: the text says so.
 * @example
 * assert.equal(snapshot(["1.2"], ["kong"]), '"1.2"\n  kong         refused\n');
 */
export function snapshot(
  ranges: Iterable<string>,
  dialects: Iterable<string>,
  versions: Iterable<string> = [],
  options?: Options,
): string {
  return ask("snapshot", optionBits(options), {
    ranges: asStrings(ranges, "each range"),
    dialects: asStrings(dialects, "each dialect's name"),
    versions: asStrings(versions, "each version"),
  });
}
