import { asString, asStrings, type Options, optionBits } from "./arguments.js";
import { ask } from "./engine/batch.js";

/** One text, as several dialects read it. Its words are for people, and may change. */
export interface Explanation {
  /** The labels of the ticks that all rows share, ascending. It is not to scale. */
  axis: string[];
  /** One row for all dialects that agree. */
  rows: Row[];
  refusals: { dialect: string; error: { message: string; offset?: number } }[];
}

interface Row {
  dialects: string[];
  /** The releases, the prereleases, and then any other kind of version that differs from them. */
  lines: { name: string; words: string; notation: string; spans: Span[] }[];
  /** For each version, what the dialects say of it. They may differ, so there may be several. */
  verdicts: Verdict[][];
}

/** An interval on the axis. An end is null where it runs off the axis. */
interface Span {
  low: End | null;
  high: End | null;
  /** Only some of the versions here may be members. */
  partial: boolean;
}

interface End {
  /** An index into `axis`. */
  tick: number;
  /** It lies among the prereleases of the tick, and so just before it. */
  before: boolean;
  /** The end is closed. */
  member: boolean;
}

interface Verdict {
  dialects: string[];
  /** With "passed-over" the version matches, but the installer would not take it. */
  outcome: "installs" | "passed-over" | "misses" | "invalid";
  words: string;
}

/**
 * What each dialect makes of a range, and of `versions` in it, as plain data to draw.
 *
 * @throws {PolyverError} for an unknown dialect. A refused range is no error: it is in `refusals`.
 * @example
 * assert.deepEqual(explain("1.2", ["npm", "cargo"]).axis, ["1.2.0", "1.3.0", "2.0.0"]);
 */
export function explain(
  range: string,
  dialects: Iterable<string>,
  versions: Iterable<string> = [],
  options?: Options,
): Explanation {
  return ask("explain", optionBits(options), {
    range: asString(range, "the range"),
    dialects: asStrings(dialects, "each dialect's name"),
    versions: asStrings(versions, "each version"),
  });
}
