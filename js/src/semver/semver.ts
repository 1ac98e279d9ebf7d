import { writeVersion } from "../engine/instance.js";
import { compareLists, type Identifier, type Order, orderOf, toIdentifier } from "./identifiers.js";
import { type IdentifierBase, type Increment, increment } from "./increment.js";
import { isReadWith, type Options, type OptionsOrLoose, toOptions, toReading } from "./options.js";
import { canonical, isOrdinary, MAX_LENGTH, rounded, writeOrdinary } from "./version-text.js";

const DOT = 0x2e;
const HYPHEN = 0x2d;

export function notAVersion(value: unknown): TypeError {
  if (typeof value !== "string") {
    return new TypeError(`Invalid version. Must be a string. Got type "${typeof value}".`);
  }
  const isLong = value.length > MAX_LENGTH;
  return new TypeError(
    isLong ? `version is longer than ${MAX_LENGTH} characters` : `Invalid Version: ${value}`,
  );
}

/**
 * A parsed version. Its fields may be changed; `format` then brings `version` up to date.
 *
 * @throws {TypeError} if the text is no version.
 */
export class SemVer {
  declare options: Options;
  declare loose: boolean;
  declare includePrerelease: boolean;
  /** The text that it was made from. */
  declare raw: string;
  declare major: number;
  declare minor: number;
  declare patch: number;
  declare prerelease: Identifier[];
  declare build: string[];
  /** The canonical text, which has no build metadata. */
  declare version: string;

  constructor(version: string | SemVer, options?: OptionsOrLoose) {
    // biome-ignore lint/correctness/noConstructorReturn: callers rely on getting the same object.
    if (version instanceof SemVer && isReadWith(version, options)) return version;
    const raw = version instanceof SemVer ? version.version : version;
    const text = typeof raw === "string" ? canonical(raw, toReading(options)) : null;
    if (text === null) throw notAVersion(raw);

    let major = 0;
    let minor = 0;
    let patch = 0;
    let at = 0;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === HYPHEN) break;
      if (code === DOT) {
        major = minor;
        minor = patch;
        patch = 0;
      } else {
        patch = patch * 10 + (code - 0x30);
      }
    }
    const plus = raw === text ? -1 : raw.indexOf("+");

    this.options = toOptions(options);
    this.loose = Boolean(this.options.loose);
    this.includePrerelease = Boolean(this.options.includePrerelease);
    this.raw = raw;
    this.major = major;
    this.minor = minor;
    this.patch = patch;
    this.prerelease =
      at < text.length
        ? text
            .slice(at + 1)
            .split(".")
            .map(toIdentifier)
        : [];
    this.build =
      plus < 0
        ? []
        : raw
            .slice(plus + 1)
            .trimEnd()
            .split(".");
    this.version = text;
  }

  /** Writes `version` anew from the fields, and returns it. */
  format(): string {
    this.version = spell(this);
    return this.version;
  }

  toString(): string {
    return this.version;
  }

  /** -1, 0 or 1 by precedence. */
  compare(other: string | SemVer): Order {
    const that = operand(this, other);
    return that.version === this.version ? 0 : this.compareMain(that) || this.comparePre(that);
  }

  /** Compares the three numbers alone. */
  compareMain(other: string | SemVer): Order {
    const { major, minor, patch } = operand(this, other);
    return orderOf(this.major, major) || orderOf(this.minor, minor) || orderOf(this.patch, patch);
  }

  /** Compares the prereleases alone. Having none is greatest. */
  comparePre(other: string | SemVer): Order {
    const own = this.prerelease;
    const theirs = operand(this, other).prerelease;
    const isEitherRelease = own.length === 0 || theirs.length === 0;
    return isEitherRelease ? orderOf(theirs.length, own.length) : compareLists(own, theirs);
  }

  /** Compares the build metadata alone. Having none is least. */
  compareBuild(other: string | SemVer): Order {
    return compareLists(this.build, operand(this, other).build);
  }

  /**
   * Makes this object the next version, and returns it.
   *
   * @throws {Error} if the level or the identifier is invalid, or there is no such next version.
   */
  inc(level: Increment, identifier?: string, identifierBase?: IdentifierBase): this {
    increment(this, level, { name: identifier, base: identifierBase, loose: this.loose });
    this.raw = this.format() + (this.build.length > 0 ? `+${this.build.join(".")}` : "");
    return this;
  }
}

function operand(own: SemVer, other: string | SemVer): SemVer {
  return other instanceof SemVer ? other : new SemVer(other, own.options);
}

function spell({ major, minor, patch, prerelease }: SemVer): string {
  const release = `${major}.${minor}.${patch}`;
  return prerelease.length > 0 ? `${release}-${prerelease.join(".")}` : release;
}

/**
 * A text that the library takes or refuses, and orders, as node-semver does the value; or null for
 * a string that is known to be no version.
 *
 * @throws {TypeError} if the value is neither a string nor a `SemVer`.
 */
export function toLibraryText(value: string | SemVer, reading: number): string | null {
  if (isOrdinary(value)) return value;
  const version: unknown = value;
  if (version instanceof SemVer) return rounded(spell(version));
  if (typeof version !== "string") throw notAVersion(version);
  const text = canonical(version, reading);
  return text === null ? null : rounded(text);
}

/** Writes `toLibraryText` and returns where it ends; or gives -1 for null, and for a falsy value. */
export function writeCandidate(value: string | SemVer, reading: number): number {
  const end = writeOrdinary(value, 0);
  if (end >= 0) return end;
  const text = value ? toLibraryText(value, reading) : null;
  return text === null ? -1 : writeVersion(text);
}
