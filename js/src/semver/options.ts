import { findDialect, INCLUDE_PRERELEASE, LOOSE } from "../engine/reading.js";

export interface Options {
  /** Forgive versions and ranges that are not quite valid. */
  loose?: boolean | undefined;
  /** Match prereleases by plain order. */
  includePrerelease?: boolean | undefined;
}

export type RangeOptions = Options;

export interface CoerceOptions extends Options {
  /** Take the last version in the text. */
  rtl?: boolean | undefined;
}

/** Options; or a boolean, which stands for `loose`. */
export type OptionsOrLoose = Options | boolean | null | undefined;

const DEFAULT: Options = Object.freeze({});
const ONLY_LOOSE: Options = Object.freeze({ loose: true });

/** How the library reads npm's texts by default. */
export const NPM: number = findDialect("npm");

export function toOptions(given: OptionsOrLoose): Options {
  if (!given) return DEFAULT;
  return typeof given === "object" ? given : ONLY_LOOSE;
}

export function toReading(given: OptionsOrLoose): number {
  if (!given) return NPM;
  const { loose, includePrerelease } = toOptions(given);
  return NPM | (loose ? LOOSE : 0) | (includePrerelease ? INCLUDE_PRERELEASE : 0);
}

/** Whether a parsed value can stand for itself under these options, or has to be read again. */
export function isReadWith(value: Options, given: OptionsOrLoose): boolean {
  return toReading(value) === toReading(given);
}
