// Lists of versions, of which the caller gets the same values back.

import { lastError, prepare, releaseMemory, wasm, writeVersion } from "./engine/instance.js";
import { PolyverError } from "./error.js";
import { readingOf, textOf, type VersionLike } from "./version.js";

/** A list from this length on may have made the instance take much memory. */
const LONG_LIST = 1 << 16;

/** The error of the call that just refused `versions[index]`. */
export function errorInList(index: number): PolyverError {
  const { message, offset } = lastError();
  return new PolyverError(`${message}, in versions[${index}]`, offset);
}

/** Hands the versions to the library as its list, and returns those that it took. */
export function loadList<T extends VersionLike>(
  versions: readonly T[],
  reading: number,
  skipInvalid: boolean,
): T[] {
  prepare();
  wasm.list_clear();
  const taken: T[] = [];
  for (let index = 0; index < versions.length; index++) {
    const version = versions[index] as T;
    const end = writeVersion(textOf(version));
    if (wasm.list_push(readingOf(version, reading), end) >= 0) taken.push(version);
    else if (!skipInvalid) throw errorInList(index);
  }
  return taken;
}

/** Ends the work on a list of this length. */
export function finishList(length: number): void {
  if (length >= LONG_LIST) releaseMemory();
}
