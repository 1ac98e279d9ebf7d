import {
  asArray,
  asString,
  checkOptions,
  type ListOptions,
  type Options,
  optionBits,
  readingFor,
} from "./arguments.js";
import { ask } from "./engine/batch.js";
import { Handle } from "./engine/handle.js";
import { checked, readText, wasm, writeVersion } from "./engine/instance.js";
import { finishList, loadList } from "./lists.js";
import { VersionSet } from "./set.js";
import { readingOf, textOf, type VersionLike } from "./version.js";

/** How `update` edits a range. */
export type Strategy = "bump" | "raise" | "replace" | "widen" | "pin";

/**
 * A set of versions that was read from a text.
 *
 * @example
 * const range = new Range("npm", "^1.2");
 * assert.deepEqual(range.filter(["1.4.0", "2.0.0"]), ["1.4.0"]);
 */
export class Range extends VersionSet {
  /** The text, as it was written. */
  readonly text: string;
  readonly #handle: Handle;
  readonly #reading: number;

  /**
   * `dialect` is a name, a purl type or an OSV ecosystem; or "vers", and then the scheme of the text
   * chooses it.
   *
   * @throws {PolyverError} if no dialect has that name, or it refuses the text.
   */
  constructor(dialect: string, text: string, options?: Options) {
    const reading = readingFor(dialect, optionBits(options), asString(text, "the range"));
    const handle = new Handle({ kind: "range", text, reading });
    handle.slot();
    super(handle, reading);
    this.text = text;
    this.#handle = handle;
    this.#reading = reading;
  }

  /**
   * The one of `versions` that the ecosystem's installer would pick, or null. That is not always the
   * greatest match, nor even a match.
   */
  best<T extends VersionLike>(versions: Iterable<T>, options?: ListOptions): T | null {
    checkOptions(options, ["skipInvalid"]);
    const taken = loadList(asArray(versions), this.#reading, Boolean(options?.skipInvalid));
    const slot = this.#handle.slot();
    const best = taken[checked(wasm.list_best(slot)) - 1] ?? null;
    finishList(taken.length);
    return best;
  }

  /**
   * The range, edited as its author would so that it holds `version`.
   *
   * @throws {PolyverError} if no text of the dialect can do that.
   */
  update(version: VersionLike, strategy: Strategy = "bump"): Range {
    // The request has only texts, so this is where a version of another dialect is refused.
    this.test(version);
    const updated = ask<string>("update", this.#reading, {
      dialect: this.dialect,
      range: this.text,
      version: String(version),
      strategy: asString(strategy, "the strategy"),
    });
    return new Range(this.dialect, updated, this.options);
  }

  /** Why the version is not in the range, in words for a person; null if it is. */
  whyNot(version: VersionLike): string | null {
    const slot = this.#handle.slot();
    const end = writeVersion(textOf(version));
    return readText(wasm.why_not(slot, readingOf(version, this.#reading), end)) || null;
  }

  override toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }
}
