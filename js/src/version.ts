import {
  asString,
  checkOptions,
  type Options,
  optionBits,
  optionsOf,
  readingFor,
  wrongType,
} from "./arguments.js";
import { ask, fromHex, send, unwrap } from "./engine/batch.js";
import type { Flag } from "./engine/exports.js";
import { checked, readText, wasm, writeVersion } from "./engine/instance.js";
import { dialectOf, requireDialect } from "./engine/reading.js";
import { PolyverError } from "./error.js";

/** A version, or a string that is read in the dialect and with the options of whoever is asked. */
export type VersionLike = Version | string;

export type Order = -1 | 0 | 1;

/** What to increment, or in what two versions differ. */
export type Level =
  "major" | "minor" | "patch" | "revision" | "premajor" | "preminor" | "prepatch" | "prerelease";

export interface BumpOptions {
  /** The name of a new prerelease, such as "beta". */
  readonly preid?: string | undefined;
  /** Its first number, 0 by default; or false for none. */
  readonly base?: 0 | 1 | false | undefined;
}

/** A version, for storing. Keys of one dialect sort bytewise in its order. */
export interface SortKey {
  key: Uint8Array;
  lane: number;
}

interface Parts {
  epoch: string;
  release: string[];
  prerelease: boolean;
}

/** @internal Unlike `instanceof`, this takes no object that merely has the prototype. */
export let isVersion: (value: unknown) => value is Version;
/** @internal The text to hand to the library for a version. Throws if the value is none. */
export let textOf: (version: VersionLike) => string;
/** @internal How to read that text: a `Version` has its own way, and a string takes `fallback`. */
export let readingOf: (version: VersionLike, fallback: number) => number;

/**
 * A version of one dialect.
 *
 * @example
 * const v = new Version("pypi", "2!1.4RC1");
 * assert.deepEqual([String(v), v.epoch, v.release], ["2!1.4rc1", 2, [1, 4]]);
 */
export class Version {
  /** The main name of its dialect. */
  readonly dialect: string;
  /** Its canonical text. */
  readonly text: string;
  /** Padding can take the canonical text past the limit on length, so this is what is read again. */
  readonly #given: string;
  readonly #reading: number;
  #parts: Parts | undefined;

  /** @throws {PolyverError} if no dialect has that name, or it refuses the text. */
  constructor(dialect: string, text: string, options?: Options) {
    this.#reading = readingFor(dialect, optionBits(options));
    this.#given = asString(text, "the version");
    const end = writeVersion(text);
    const canonical = readText(wasm.print_version(this.#reading, end));
    this.dialect = dialectOf(this.#reading);
    this.text = canonical;
  }

  static {
    isVersion = (value): value is Version =>
      typeof value === "object" && value !== null && #given in value;
    textOf = (version) => {
      if (typeof version === "string") return version;
      if (isVersion(version)) return version.#given;
      throw wrongType("a string or a Version", version);
    };
    readingOf = (version, fallback) => (typeof version === "string" ? fallback : version.#reading);
  }

  #getParts(): Parts {
    if (this.#parts === undefined) {
      const reply = send("parts", this.#reading, { dialect: this.dialect, version: this.#given });
      // In quotes, numbers of any size get through `JSON.parse` whole.
      this.#parts = unwrap<Parts>(reply.replace(/(?<=[:,[])\d+(?=[,\]}])/g, '"$&"'));
    }
    return this.#parts;
  }

  /** The epoch, or 0. */
  get epoch(): number {
    return Number(this.#getParts().epoch);
  }

  /** The leading numbers after any epoch, as many as the canonical text has. */
  get release(): number[] {
    return this.#getParts().release.map(Number);
  }

  /** The first number of the release, or 0. */
  get major(): number {
    return Number(this.#getParts().release[0] ?? 0);
  }

  /** The second number of the release, or 0. */
  get minor(): number {
    return Number(this.#getParts().release[1] ?? 0);
  }

  /** The third number of the release, or 0. */
  get patch(): number {
    return Number(this.#getParts().release[2] ?? 0);
  }

  /** Whether the ecosystem counts it as a prerelease. */
  get isPrerelease(): boolean {
    return this.#getParts().prerelease;
  }

  /** The build metadata without its `+`, or null. */
  get build(): string | null {
    const end = writeVersion(this.#given);
    return readText(wasm.print_build(this.#reading, end)) || null;
  }

  /** The epoch and the release without rounding, for dialects that have numbers past 2^53. */
  exactNumbers(): { epoch: bigint; release: bigint[] } {
    const { epoch, release } = this.#getParts();
    return { epoch: BigInt(epoch), release: release.map(BigInt) };
  }

  /**
   * -1, 0 or 1 by precedence alone, as the ecosystem's own tool compares.
   *
   * @throws {PolyverError} if `other` is no version of this dialect.
   */
  compare(other: VersionLike): Order {
    return compareIn(this.#reading, this, other, 0);
  }

  /** Like `compare`, but build metadata breaks a tie. */
  compareBuild(other: VersionLike): Order {
    return compareIn(this.#reading, this, other, 1);
  }

  /** Whether both are the same, build metadata included. Versions of two dialects are not. */
  equals(other: VersionLike): boolean {
    const isForeign = isVersion(other) && other.dialect !== this.dialect;
    return !isForeign && this.compareBuild(other) === 0;
  }

  /** The level at which the two differ, or null if they are equal. */
  diff(other: VersionLike): Level | null {
    const ownEnd = writeVersion(this.#given);
    const end = writeVersion(textOf(other), ownEnd);
    const result = wasm.diff(this.#reading, ownEnd, readingOf(other, this.#reading), end);
    return (readText(result) as Level | "") || null;
  }

  /**
   * Whether both are in one series, so that by the ecosystem's custom the step breaks nothing.
   *
   * @throws {PolyverError} if `other` is no version of this dialect.
   */
  isCompatible(other: VersionLike): boolean {
    const fields = { dialect: this.dialect, a: this.#given, b: textIn(this.#reading, other) };
    return ask("compatible", this.#reading, fields);
  }

  /**
   * The next version. A number as `level` names a part, counting from 1.
   *
   * @throws {PolyverError} if there is no such next version, as in deb, rpm and apk.
   */
  bump(level: Level | "release" | "last" | number, options?: BumpOptions): Version {
    checkOptions(options, ["preid", "base"]);
    const { preid = "", base = 0 } = options ?? {};
    if (base !== 0 && base !== 1 && base !== false) throw new PolyverError("base is 0, 1 or false");
    const next = ask<string>("inc", this.#reading, {
      dialect: this.dialect,
      version: this.#given,
      level: typeof level === "number" ? String(level) : asString(level, "the level"),
      preid: asString(preid, "preid"),
      base,
    });
    return versionIn(this.#reading, next);
  }

  /** Bytes that sort in the dialect's order, and a lane, for a join with a set's `segments`. */
  sortKey(): SortKey {
    const fields = { dialect: this.dialect, version: this.#given };
    const { key, lane } = ask<{ key: string; lane: number }>("key", this.#reading, fields);
    return { key: fromHex(key), lane };
  }

  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }

  /** Refuses `<` and `>`, which would compare the texts and put 1.10 before 1.9. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "number") throw new TypeError("a Version is no number; use compare() for order");
    return this.text;
  }
}

/** @internal The text for a request. A `Version` may have been read with other options, so it gives its canonical one. */
export function textIn(reading: number, version: VersionLike): string {
  if (!isVersion(version)) return textOf(version);
  requireDialect(reading, readingOf(version, reading));
  return version.text;
}

/** @internal */
export function versionIn(reading: number, text: string): Version {
  return new Version(dialectOf(reading), text, optionsOf(reading));
}

/** @internal */
export function compareIn(reading: number, a: VersionLike, b: VersionLike, byBuild: Flag): Order {
  const aEnd = writeVersion(textOf(a));
  const bEnd = writeVersion(textOf(b), aEnd);
  const result = wasm.compare(readingOf(a, reading), aEnd, readingOf(b, reading), bEnd, byBuild);
  return (checked(result) - 1) as Order;
}
