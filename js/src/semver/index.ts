// The functions and classes of node-semver 7.8, on polyver's npm dialect.

export { Comparator } from "./comparator.js";
export type { Operator } from "./compare.js";
export {
  cmp,
  compare,
  compareBuild,
  compareLoose,
  diff,
  eq,
  gt,
  gte,
  lt,
  lte,
  neq,
  rcompare,
  rsort,
  sort,
} from "./compare.js";
export { compareIdentifiers, rcompareIdentifiers } from "./identifiers.js";
export type { IdentifierBase, ReleaseType } from "./increment.js";
export { RELEASE_TYPES } from "./increment.js";
export type { CoerceOptions, Options, RangeOptions } from "./options.js";
export { Range } from "./range.js";
export {
  gtr,
  intersects,
  ltr,
  maxSatisfying,
  minSatisfying,
  minVersion,
  outside,
  satisfies,
  simplifyRange,
  subset,
  toComparators,
  validRange,
} from "./ranges.js";
export { SemVer } from "./semver.js";
export {
  clean,
  coerce,
  inc,
  major,
  minor,
  parse,
  patch,
  prerelease,
  truncate,
  valid,
} from "./versions.js";

/** The version of the SemVer specification that is followed. */
export const SEMVER_SPEC_VERSION = "2.0.0";
