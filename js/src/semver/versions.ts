// The functions that take one version.

import { RANGE_LIMIT, readText, releaseMemory, wasm, write } from "../engine/instance.js";
import type { Identifier } from "./identifiers.js";
import {
  type IdentifierBase,
  type Increment,
  PARTS,
  RELEASE_TYPES,
  type ReleaseType,
} from "./increment.js";
import { type CoerceOptions, type OptionsOrLoose, toReading } from "./options.js";
import { notAVersion, SemVer } from "./semver.js";
import { canonical } from "./version-text.js";

type MaybeVersion = string | SemVer | null | undefined;

/** The parsed version; or null if it is none, unless `throwErrors` asks for a `TypeError`. */
export function parse(version: MaybeVersion, options: OptionsOrLoose, throwErrors: true): SemVer;
export function parse(
  version: MaybeVersion,
  options?: OptionsOrLoose,
  throwErrors?: boolean,
): SemVer | null;
export function parse(
  version: MaybeVersion,
  options?: OptionsOrLoose,
  throwErrors = false,
): SemVer | null {
  if (version instanceof SemVer) return version;
  // Asking first is far cheaper than an exception.
  if (!throwErrors && valid(version, options) === null) return null;
  return new SemVer(version as string, options);
}

/** The canonical text without build metadata, or null if the value is no version. */
export function valid(version: MaybeVersion, options?: OptionsOrLoose): string | null {
  if (typeof version === "string") return canonical(version, toReading(options));
  return version instanceof SemVer ? version.version : null;
}

/** Like `valid`, after dropping white space and any `=` and `v` at the start. */
export function clean(version: string, options?: OptionsOrLoose): string | null {
  if (typeof version !== "string" && !((version as unknown) instanceof String)) {
    throw notAVersion(version);
  }
  return valid(version.trim().replace(/^[=v]+/, ""), options);
}

/** A new object that may be changed, or null if the value is no version. */
function copyOf(version: MaybeVersion, options: OptionsOrLoose): SemVer | null {
  return parse(version instanceof SemVer ? version.version : version, options);
}

/** The next version at `level`, or null if an argument is invalid or there is no such version. */
export function inc(
  version: string | SemVer,
  level: Increment,
  options?: OptionsOrLoose,
  identifier?: string,
  identifierBase?: IdentifierBase,
): string | null;
export function inc(
  version: string | SemVer,
  level: Increment,
  identifier?: string,
  identifierBase?: IdentifierBase,
): string | null;
export function inc(version: string | SemVer, level: Increment, ...rest: unknown[]): string | null {
  if (typeof rest[0] === "string") rest.unshift(undefined);
  const [options, identifier, base] = rest as [OptionsOrLoose, string?, IdentifierBase?];
  try {
    return copyOf(version, options)?.inc(level, identifier, base).version ?? null;
  } catch {
    return null;
  }
}

/** The version with all below `level` set to zero or dropped, or null if an argument is invalid. */
export function truncate(
  version: string | SemVer,
  level: ReleaseType,
  options?: OptionsOrLoose,
): string | null {
  const copy = RELEASE_TYPES.includes(level) ? copyOf(version, options) : null;
  if (copy === null) return null;
  const kept = (PARTS as readonly string[]).indexOf(level) + 1;
  if (kept > 0) {
    for (const part of PARTS.slice(kept)) copy[part] = 0;
    copy.prerelease = [];
  }
  return copy.format();
}

/** @throws {TypeError} if the value is no version. */
export function major(version: string | SemVer, options?: OptionsOrLoose): number {
  return new SemVer(version, options).major;
}

/** @throws {TypeError} if the value is no version. */
export function minor(version: string | SemVer, options?: OptionsOrLoose): number {
  return new SemVer(version, options).minor;
}

/** @throws {TypeError} if the value is no version. */
export function patch(version: string | SemVer, options?: OptionsOrLoose): number {
  return new SemVer(version, options).patch;
}

/** The identifiers of the prerelease; null for a release, and for what is no version. */
export function prerelease(
  version: string | SemVer,
  options?: OptionsOrLoose,
): Identifier[] | null {
  const identifiers = parse(version, options)?.prerelease;
  return identifiers?.length ? identifiers : null;
}

/** The first version in any text, or with `rtl` the last; null if there is none. */
export function coerce(
  value: MaybeVersion | number,
  options?: CoerceOptions | boolean,
): SemVer | null {
  if (value instanceof SemVer) return value;
  const text = typeof value === "number" ? String(value) : value;
  if (typeof text !== "string") return null;
  const reading = toReading(options);
  const fromRight = typeof options === "object" && options?.rtl ? 1 : 0;
  const end = write(text);
  const result = wasm.coerce(reading, end, fromRight);
  const found = result < 0 ? null : readText(result);
  if (end > RANGE_LIMIT) releaseMemory();
  return found === null ? null : new SemVer(found, options);
}
