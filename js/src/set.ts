import {
  asArray,
  asString,
  checkOptions,
  type ListOptions,
  type Options,
  optionBits,
  optionsOf,
  readingFor,
  wrongType,
} from "./arguments.js";
import { fromHex, toJson } from "./engine/batch.js";
import { Handle, type OPERATIONS, slotsOf } from "./engine/handle.js";
import { checked, readJson, readText, wasm, writeVersion } from "./engine/instance.js";
import { dialectOf, requireDialect } from "./engine/reading.js";
import { PolyverError } from "./error.js";
import { errorInList } from "./lists.js";
import { readingOf, textOf, type Version, type VersionLike, versionIn } from "./version.js";

/** One event of an OSV range, as in the record. */
export interface OsvEvent {
  readonly introduced?: string;
  readonly fixed?: string;
  readonly last_affected?: string;
  readonly limit?: string;
}

/** Ranges whose union is a set; none for the empty one. Unless `exact`, they hold more. */
export interface Written {
  ranges: string[];
  exact: boolean;
}

/** Ranges of another dialect, whose union stands for a set. */
export interface Conversion {
  ranges: string[];
  /** With "releases" they agree on releases, and with "lossy" not even there. */
  fidelity: "exact" | "releases" | "lossy";
  /** A version on which they differ, if one was found. */
  differsAt: string | null;
}

/** How two sets relate, with a version in both and in each alone, where there is one. */
export interface Relation {
  kind: "equal" | "subset" | "superset" | "overlapping" | "disjoint";
  both: Version | null;
  onlyA: Version | null;
  onlyB: Version | null;
}

/** A piece of a set. It holds a version if `low <= key < high` and `(lanes >> lane) & 1`. */
export interface Segment {
  low: Uint8Array;
  high: Uint8Array;
  lanes: number;
}

type RelationReply = Pick<Relation, "kind"> & Record<"both" | "only_a" | "only_b", string | null>;
type ConversionReply = Omit<Conversion, "differsAt"> & { differs_at: string | null };

/**
 * A set of versions of one dialect: what a `Range` means, and what `union` and its kin give.
 *
 * A string is read in the set's dialect and with its options, which are those of the left operand.
 * Each method throws a `PolyverError` for a string that is no version, and where two dialects meet.
 *
 * @example
 * const both = new Range("npm", "^1.2").intersection(new Range("npm", ">=1.5"));
 * assert.deepEqual(both.normalize(), { ranges: ["^1.5.0"], exact: true });
 */
export class VersionSet {
  /** The main name of its dialect. */
  readonly dialect: string;
  readonly #handle: Handle;
  readonly #reading: number;

  /** Sets come from `new Range`, `VersionSet.fromEvents` and the methods of other sets. */
  protected constructor(handle: unknown, reading: number) {
    if (!(handle instanceof Handle)) {
      throw new TypeError("make a set with new Range() or VersionSet.fromEvents()");
    }
    this.dialect = dialectOf(reading);
    this.#handle = handle;
    this.#reading = reading;
  }

  /**
   * The versions that the events of an OSV range call affected, prereleases included.
   *
   * @example
   * const affected = VersionSet.fromEvents("PyPI", [{ introduced: "0" }, { fixed: "2.0" }]);
   * assert.ok(affected.test("2.0rc1"));
   */
  static fromEvents(dialect: string, events: Iterable<OsvEvent>, options?: Options): VersionSet {
    const reading = readingFor(dialect, optionBits(options));
    const words = asArray(events).flatMap((event) => {
      if (typeof event !== "object" || event === null) {
        throw wrongType('an event such as { fixed: "1.2" }', event);
      }
      const fields = Object.entries(event);
      if (fields.length === 0) throw new PolyverError("an event is empty");
      return fields.flatMap(([name, version]) => [name, asString(version, "an event's version")]);
    });
    const handle = new Handle({ kind: "events", text: toJson(words), reading });
    handle.slot();
    return new VersionSet(handle, reading);
  }

  /** The options with which it reads a string. */
  get options(): Required<Options> {
    return optionsOf(this.#reading);
  }

  /** 1 for a member, 0 for another version, and -1 after an error. */
  #verdict(version: VersionLike): number {
    const text = textOf(version);
    const slot = this.#handle.slot();
    const end = writeVersion(text);
    return wasm.matches(slot, readingOf(version, this.#reading), end);
  }

  /** Whether the version is a member. */
  test(version: VersionLike): boolean {
    return checked(this.#verdict(version)) === 1;
  }

  #verdicts(versions: readonly VersionLike[], skipInvalid: boolean): (boolean | null)[] {
    return versions.map((version, index) => {
      const verdict = this.#verdict(version);
      if (verdict >= 0) return verdict === 1;
      // A `Version` is valid, so what is wrong with it is its dialect.
      if (skipInvalid && typeof version === "string") return null;
      throw errorInList(index);
    });
  }

  /** Those of `versions` that are members: the same values, in the same order. */
  filter<T extends VersionLike>(versions: Iterable<T>, options?: ListOptions): T[] {
    checkOptions(options, ["skipInvalid"]);
    const items = asArray(versions);
    const verdicts = this.#verdicts(items, Boolean(options?.skipInvalid));
    return items.filter((_, index) => verdicts[index]);
  }

  /** For each of `versions`, whether it is a member; or null if the string is no version. */
  matches(versions: Iterable<VersionLike>): (boolean | null)[] {
    return this.#verdicts(asArray(versions), true);
  }

  /** Whether it has no member. */
  isEmpty(): boolean {
    const slot = this.#handle.slot();
    return wasm.is_empty(slot) === 1;
  }

  /**
   * The least member, or null if there is no member.
   *
   * @throws {PolyverError} if there is always a lesser one.
   */
  minVersion(): Version | null {
    const slot = this.#handle.slot();
    return this.#version(readText(wasm.min_version(slot)));
  }

  #version(text: string | null): Version | null {
    return text ? versionIn(this.#reading, text) : null;
  }

  /** "above" or "below" if the version is so for every member, else null. */
  outside(version: VersionLike): "above" | "below" | null {
    const slot = this.#handle.slot();
    const end = writeVersion(textOf(version));
    return readJson(wasm.outside(slot, readingOf(version, this.#reading), end));
  }

  #operand(other: VersionSet): Handle {
    if (typeof other !== "object" || other === null || !(#handle in other)) {
      throw wrongType("a Range or another VersionSet", other);
    }
    requireDialect(this.#reading, other.#reading);
    return other.#handle;
  }

  #combine(kind: keyof typeof OPERATIONS, other: VersionSet): VersionSet {
    const handle = new Handle({ kind, a: this.#handle, b: this.#operand(other) });
    return new VersionSet(handle, this.#reading);
  }

  /** The versions in either set. */
  union(other: VersionSet): VersionSet {
    return this.#combine("union", other);
  }

  /** The versions in both sets. */
  intersection(other: VersionSet): VersionSet {
    return this.#combine("intersection", other);
  }

  /** The versions in this set and not in the other. */
  difference(other: VersionSet): VersionSet {
    return this.#combine("difference", other);
  }

  /** The versions in just one of the sets. */
  symmetricDifference(other: VersionSet): VersionSet {
    return this.difference(other).union(other.difference(this));
  }

  /** All other versions of the dialect. */
  complement(): VersionSet {
    return this.#combine("complement", this);
  }

  /** Whether each member is in the other set. */
  isSubsetOf(other: VersionSet): boolean {
    const [a, b] = slotsOf(this.#handle, this.#operand(other));
    return wasm.is_subset(a, b) === 1;
  }

  /** Whether it holds each member of the other set. */
  isSupersetOf(other: VersionSet): boolean {
    const [a, b] = slotsOf(this.#handle, this.#operand(other));
    return wasm.is_subset(b, a) === 1;
  }

  /** Whether no version is in both. */
  isDisjointFrom(other: VersionSet): boolean {
    const [a, b] = slotsOf(this.#handle, this.#operand(other));
    return wasm.intersects(a, b) === 0;
  }

  /** Whether both have the same members. Sets of two dialects have not. */
  equals(other: VersionSet): boolean {
    const isForeign = other instanceof VersionSet && other.dialect !== this.dialect;
    return !isForeign && this.isSubsetOf(other) && this.isSupersetOf(other);
  }

  /** How this set, A, relates to the other, B, with versions that prove it. */
  relate(other: VersionSet): Relation {
    const [a, b] = slotsOf(this.#handle, this.#operand(other));
    const reply = readJson<RelationReply>(wasm.relate(a, b));
    return {
      kind: reply.kind,
      both: this.#version(reply.both),
      onlyA: this.#version(reply.only_a),
      onlyB: this.#version(reply.only_b),
    };
  }

  /** Writes the set as ranges of its dialect, and says whether that is exact. */
  normalize(): Written {
    const { ranges, exact } = readJson<Written>(this.#write());
    return { ranges, exact };
  }

  #write(): number {
    const { recipe } = this.#handle;
    // The texts of two ranges write their union exactly where the dialect's printer cannot.
    if (recipe.kind === "union" && [recipe.a, recipe.b].every((h) => h.recipe.kind === "range")) {
      const [a, b] = slotsOf(recipe.a, recipe.b);
      return wasm.normalize_union(a, b);
    }
    const slot = this.#handle.slot();
    return wasm.normalize(slot, this.#reading);
  }

  /** Writes the set in the dialect `to`, or as "vers", and says how well that keeps its meaning. */
  convert(to: string): Conversion {
    const slot = this.#handle.slot();
    const end = writeVersion(asString(to, "the dialect's name"));
    const { ranges, fidelity, differs_at } = readJson<ConversionReply>(wasm.convert(slot, end));
    return { ranges, fidelity, differsAt: differs_at };
  }

  /** The set as ascending rows that do not overlap, for a join with a version's `sortKey`. */
  segments(): Segment[] {
    const slot = this.#handle.slot();
    const rows = readJson<{ low: string; high: string; lanes: number }[]>(wasm.segments(slot));
    return rows.map(({ low, high, lanes }) => ({ low: fromHex(low), high: fromHex(high), lanes }));
  }

  /** Its intervals, for a person to read. `normalize` gives text that a program can. */
  toString(): string {
    const slot = this.#handle.slot();
    return readText(wasm.describe(slot));
  }
}
