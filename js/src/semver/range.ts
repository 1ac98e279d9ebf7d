import { type Handle, slotsOf } from "../engine/handle.js";
import { wasm } from "../engine/instance.js";
import { INCLUDE_PRERELEASE } from "../engine/reading.js";
import { Comparator } from "./comparator.js";
import { isReadWith, type Options, type OptionsOrLoose, toOptions, toReading } from "./options.js";
import {
  collapseSpaces,
  comparatorsOf,
  type ParsedRange,
  parseRange,
  requireRange,
} from "./range-text.js";
import { type SemVer, writeCandidate } from "./semver.js";

export type RangeLike = string | Range | Comparator;

/** @internal The range as the library has read it with these options. */
export let parsedWith: (range: Range, reading: number) => ParsedRange;

function toGroups(comparators: string, options: Options): Comparator[][] {
  const toGroup = (group: string): Comparator[] =>
    group.split(" ").map((comparator) => new Comparator(comparator, options));
  return comparators.split("||").map(toGroup);
}

/**
 * A parsed range.
 *
 * @throws {TypeError} if the text is no range.
 */
export class Range {
  declare options: Options;
  declare loose: boolean;
  declare includePrerelease: boolean;
  /** The text that it was made from, with single spaces. */
  declare raw: string;
  /** Groups of comparators, of which a version must satisfy one. To change it, assign a new one. */
  declare set: readonly (readonly Comparator[])[];
  declare formatted: string | undefined;

  #parsed!: ParsedRange;
  #reading = 0;
  #set: Range["set"] | undefined;

  /** Few callers look at `set`, so it is made on demand. It is an own property all the same. */
  static readonly #LAZY_SET: PropertyDescriptor & ThisType<Range> = {
    enumerable: true,
    configurable: true,
    get(): Range["set"] {
      this.#set ??= toGroups(comparatorsOf(this.#parsed), this.options);
      return this.#set;
    },
    set(groups: Range["set"]): void {
      const text = groups.map((group) => group.join(" ")).join("||");
      this.#parsed = requireRange(groups.length > 0 ? text : "<0.0.0-0", this.#reading);
      this.#set = groups;
    },
  };

  static {
    parsedWith = (range, reading) =>
      reading === range.#reading ? range.#parsed : requireRange(range.raw, reading);
  }

  constructor(range: RangeLike, options?: OptionsOrLoose) {
    // biome-ignore lint/correctness/noConstructorReturn: callers rely on getting the same object.
    if (range instanceof Range && isReadWith(range, options)) return range;
    this.options = toOptions(options);
    this.loose = Boolean(this.options.loose);
    this.includePrerelease = Boolean(this.options.includePrerelease);
    this.raw = collapseSpaces(textOfRange(range));
    this.#reading = toReading(options);
    this.#parsed = requireRange(this.raw, this.#reading);
    if (range instanceof Comparator) this.#set = [[range]];
    Object.defineProperty(this, "set", Range.#LAZY_SET);
    this.formatted = undefined;
  }

  /** The range in plain comparators, such as `>=1.2.3 <2.0.0-0`. */
  get range(): string {
    this.formatted ??=
      this.#set?.map((group) => group.join(" ")).join("||") ?? comparatorsOf(this.#parsed);
    return this.formatted;
  }

  format(): string {
    return this.range;
  }

  toString(): string {
    return this.range;
  }

  /** The comparators of one group, read with this range's options. */
  parseRange(group: string): Comparator[] {
    const parsed = (this.loose ? parseRange : requireRange)(group, this.#reading);
    return parsed === null ? [] : toGroups(comparatorsOf(parsed), this.options).flat();
  }

  /** Whether some version satisfies both. `includePrerelease` in `options` applies to both. */
  intersects(other: Range, options?: OptionsOrLoose): boolean {
    if (!(other instanceof Range)) throw new TypeError("a Range is required");
    const added = toReading(options) & INCLUDE_PRERELEASE;
    const own = parsedWith(this, this.#reading | added).handle;
    const [a, b] = slotsOf(own, parsedWith(other, other.#reading | added).handle);
    return wasm.intersects(a, b) === 1;
  }

  /** Whether the version satisfies the range. A string that is no version does not. */
  test(version: string | SemVer): boolean {
    return admits(this.#parsed.handle, version, this.#reading);
  }
}

/** @internal */
export function textOfRange(range: RangeLike): string {
  if (range instanceof Range) return range.raw;
  return range instanceof Comparator ? range.value : range;
}

/** @internal */
export function admits(handle: Handle, version: string | SemVer, reading: number): boolean {
  const slot = handle.slot();
  const end = writeCandidate(version, reading);
  return end >= 0 && wasm.matches(slot, reading, end) === 1;
}
