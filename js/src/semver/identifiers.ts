// The dot-separated identifiers of a prerelease or a build.

export type Identifier = string | number;
export type Order = -1 | 0 | 1;

const DIGITS = /^\d+$/;

/** A prerelease's identifier as a number, if it is one that can be incremented exactly. */
export function toIdentifier(word: string): Identifier {
  return DIGITS.test(word) && Number(word) < Number.MAX_SAFE_INTEGER ? Number(word) : word;
}

export function isNumeric(identifier: unknown): boolean {
  return DIGITS.test(String(identifier));
}

export function orderOf<T>(a: T, b: T): Order {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** Numbers come first, by value, and then words, by their characters. */
export function compareIdentifiers(
  a: Identifier | null | undefined,
  b: Identifier | null | undefined,
): Order {
  if (typeof a === "number" && typeof b === "number") return orderOf(a, b);
  const [aIsNumeric, bIsNumeric] = [isNumeric(a), isNumeric(b)];
  if (aIsNumeric !== bIsNumeric) return aIsNumeric ? -1 : 1;
  return aIsNumeric ? orderOf(Number(a), Number(b)) : orderOf(a, b);
}

/** The reverse of `compareIdentifiers`. */
export function rcompareIdentifiers(
  a: Identifier | null | undefined,
  b: Identifier | null | undefined,
): Order {
  return compareIdentifiers(b, a);
}

/** The first pair that is spelled differently decides; if there is none, the shorter list is less. */
export function compareLists(a: readonly Identifier[], b: readonly Identifier[]): Order {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    if (a[index] !== b[index]) return compareIdentifiers(a[index], b[index]);
  }
  return orderOf(a.length, b.length);
}
