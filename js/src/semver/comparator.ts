import { slotsOf } from "../engine/handle.js";
import { wasm } from "../engine/instance.js";
import { cmp } from "./compare.js";
import { type Options, type OptionsOrLoose, toOptions, toReading } from "./options.js";
import { collapseSpaces, requireRange } from "./range-text.js";
import type { SemVer } from "./semver.js";
import { parse, valid } from "./versions.js";

type Operator = "" | "<" | ">" | "<=" | ">=";

/**
 * An operator and a whole version, such as `>=1.2.3`; or the empty text, which admits all.
 *
 * @throws {TypeError} if the text is neither.
 */
export class Comparator {
  /** What the empty comparator has as its `semver`. */
  static readonly ANY: unique symbol = Symbol("SemVer ANY");

  declare options: Options;
  declare loose: boolean;
  declare operator: Operator;
  /** `Comparator.ANY` if `value` is empty. */
  declare semver: SemVer;
  declare value: string;

  constructor(comparator: string | Comparator, options?: OptionsOrLoose) {
    this.options = toOptions(options);
    this.loose = Boolean(this.options.loose);
    const isParsed = comparator instanceof Comparator;
    // biome-ignore lint/correctness/noConstructorReturn: callers rely on getting the same object.
    if (isParsed && comparator.loose === this.loose) return comparator;
    this.parse(collapseSpaces(isParsed ? comparator.value : comparator));
    this.value = admitsAll(this) ? "" : this.operator + this.semver.version;
  }

  /** Sets `operator` and `semver` from the text. */
  parse(comparator: string): void {
    const operator = /^[<>]?=?/.exec(comparator)?.[0] ?? "";
    const version = comparator.slice(operator.length).trimStart();
    const isPadded = operator === "" && version !== comparator && !this.loose;
    const semver = isPadded || version !== version.trimEnd() ? null : parse(version, this.loose);
    if (semver === null && comparator !== "") {
      throw new TypeError(`Invalid comparator: ${comparator}`);
    }
    this.operator = operator === "=" ? "" : (operator as Operator);
    this.semver = semver ?? (Comparator.ANY as never);
  }

  toString(): string {
    return this.value;
  }

  /** Whether the version is within the bound, by plain order. */
  test(version: string | SemVer): boolean {
    if (admitsAll(this) || (version as unknown) === Comparator.ANY) return true;
    if (typeof version === "string" && valid(version, this.loose) === null) {
      return false;
    }
    return cmp(version, this.operator, this.semver, this.options);
  }

  /** Whether some version satisfies both, each read as a range with `options`. */
  intersects(other: Comparator, options?: OptionsOrLoose): boolean {
    if (!(other instanceof Comparator)) throw new TypeError("a Comparator is required");
    const reading = toReading({ ...toOptions(options), loose: this.loose || other.loose });
    const own = requireRange(this.value, reading).handle;
    const [a, b] = slotsOf(own, requireRange(other.value, reading).handle);
    return wasm.intersects(a, b) === 1;
  }
}

function admitsAll(comparator: Comparator): boolean {
  return (comparator.semver as unknown) === Comparator.ANY;
}
