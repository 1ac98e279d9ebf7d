// Increments of a `SemVer`'s fields. The library's own increments cannot serve here: they refuse to
// pass 2^53, and give a text, where callers of `inc` see each field change.

import type { Identifier } from "./identifiers.js";

/** The levels that `diff` gives and `truncate` takes. */
export const RELEASE_TYPES: ReleaseType[] = [
  "major",
  "premajor",
  "minor",
  "preminor",
  "patch",
  "prepatch",
  "prerelease",
];

type Part = "major" | "minor" | "patch";
export type ReleaseType = Part | `pre${Part}` | "prerelease";
/** `release` drops the prerelease, and `pre` counts it up without touching the three parts. */
export type Increment = ReleaseType | "release" | "pre";
/** The first number of a new prerelease, or false for none. */
export type IdentifierBase = "0" | "1" | 0 | 1 | false;

export interface Fields extends Record<Part, number> {
  prerelease: Identifier[];
}

/** What a new prerelease is called. */
export interface Naming {
  name: string | undefined;
  base: IdentifierBase | undefined;
  loose: boolean;
}

export const PARTS: readonly Part[] = ["major", "minor", "patch"];

function checkNaming({ name, base, loose }: Naming): void {
  if (!name) {
    if (base === false) throw new Error("invalid increment argument: identifier is empty");
    return;
  }
  const isValid = (word: string): boolean =>
    /^[\dA-Za-z-]+$/.test(word) && (loose || !/^0\d+$/.test(word));
  if (typeof name !== "string" || !name.split(".").every(isValid)) {
    throw new Error(`invalid identifier: ${name}`);
  }
}

/** Whether the prerelease is `name` and then a number, so that counting can go on. */
function isNumbered(prerelease: readonly Identifier[], name: string): boolean {
  const words = name.split(".");
  const isSame = (word: string, index: number): boolean => {
    const own = prerelease[index];
    return typeof own === "number" ? /^\d+$/.test(word) && own === Number(word) : own === word;
  };
  return words.every(isSame) && !Number.isNaN(Number(prerelease[words.length]));
}

function nextPrerelease(current: readonly Identifier[], { name, base }: Naming): Identifier[] {
  const firstNumber = Number(base) ? 1 : 0;
  const counted = [...current];
  const last = counted.findLastIndex((identifier) => typeof identifier === "number");
  if (last >= 0) {
    counted[last] = (counted[last] as number) + 1;
  } else if (base === false && name === current.join(".")) {
    throw new Error("invalid increment argument: identifier already exists");
  } else {
    counted.push(firstNumber);
  }
  if (!name || isNumbered(counted, name)) return counted;
  return base === false ? [name] : [name, firstNumber];
}

/** Adds one to a part, and clears all after it. */
function raise(version: Fields, part: Part): void {
  version[part]++;
  for (const lower of PARTS.slice(PARTS.indexOf(part) + 1)) version[lower] = 0;
  version.prerelease = [];
}

export function increment(version: Fields, level: Increment, naming: Naming): void {
  const isToPrerelease = level.startsWith("pre");
  const wasPrerelease = version.prerelease.length > 0;
  const part = PARTS.find((name) => level === name || level === `pre${name}`);
  if (isToPrerelease) checkNaming(naming);
  if (part !== undefined) {
    // 2.0.0-rc.1 already leads to the next major version, which is 2.0.0.
    const lower = PARTS.slice(PARTS.indexOf(part) + 1);
    const leadsThere = wasPrerelease && lower.every((name) => version[name] === 0);
    if (isToPrerelease || !leadsThere) raise(version, part);
  } else if (level === "prerelease") {
    if (!wasPrerelease) raise(version, "patch");
  } else if (level === "release") {
    if (!wasPrerelease) throw new Error(`version ${version} is not a prerelease`);
  } else if (level !== "pre") {
    throw new Error(`invalid increment argument: ${level}`);
  }
  version.prerelease = isToPrerelease ? nextPrerelease(version.prerelease, naming) : [];
}
