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
import { type Level, readingOf, textIn, textOf, type VersionLike } from "./version.js";

/** How `update` edits a range. */
export type Strategy = "bump" | "raise" | "replace" | "widen" | "pin";

export interface UpgradeOptions {
  /** The version to start from; by default the one that `best` picks, or that the range pins. */
  readonly installed?: VersionLike | null | undefined;
  /** How to write each new range; by default "bump". */
  readonly strategy?: Strategy | undefined;
  /** A registry lists many strings that are no version, so those are an error only if this is false. */
  readonly skipInvalid?: boolean | undefined;
}

/** A step to a greater version. */
export interface Upgrade<T extends VersionLike = VersionLike> {
  /** The same value as in the list. */
  version: T;
  level: Level;
  /** Whether it is not compatible with the installed version. */
  breaking: boolean;
  /** The range as `update` writes it for the version, or null if no text can hold that. */
  range: Range | null;
}

/** The greatest upgrade of each kind, or null. One version may fill several fields. */
export interface Upgrades<T extends VersionLike = VersionLike> {
  installed: VersionLike;
  patch: Upgrade<T> | null;
  compatible: Upgrade<T> | null;
  latest: Upgrade<T> | null;
}

type Step = (Omit<Upgrade<string>, "range"> & { range: string | null }) | null;
type Steps = { installed: string; patch: Step; compatible: Step; latest: Step };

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
   * `dialect` is a name, a purl type or an OSV ecosystem; a pattern, such as "like:3.12-slim"; or
   * "vers", and then the scheme of the text chooses it.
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

  /**
   * The newest patch, the newest compatible and the latest of `versions`, each with a range for it.
   *
   * @throws {PolyverError} if nothing says which version is installed.
   * @example
   * assert.ok(new Range("cargo", "0.3").upgrades(["0.3.4", "0.4.0"]).latest.breaking);
   */
  upgrades<T extends VersionLike>(versions: Iterable<T>, options?: UpgradeOptions): Upgrades<T> {
    checkOptions(options, ["installed", "strategy", "skipInvalid"]);
    const { installed, strategy = "bump", skipInvalid = true } = options ?? {};
    const items = asArray(versions);
    if (!skipInvalid) finishList(loadList(items, this.#reading, false).length);
    const texts = items.map((item) => textIn(this.#reading, item));
    const found = ask<Steps>("upgrades", this.#reading, {
      dialect: this.dialect,
      range: this.text,
      versions: texts,
      installed:
        installed === undefined || installed === null ? null : textIn(this.#reading, installed),
      strategy: asString(strategy, "the strategy"),
    });
    const upgrade = (step: Step): Upgrade<T> | null =>
      step && {
        ...step,
        version: items[texts.indexOf(step.version)] as T,
        range: step.range === null ? null : new Range(this.dialect, step.range, this.options),
      };
    return {
      installed: installed ?? items[texts.indexOf(found.installed)] ?? found.installed,
      patch: upgrade(found.patch),
      compatible: upgrade(found.compatible),
      latest: upgrade(found.latest),
    };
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
