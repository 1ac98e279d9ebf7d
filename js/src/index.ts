// Version ranges of many ecosystems, read as each one's own tool reads them.

export type { ListOptions, Options } from "./arguments.js";
export { PolyverError } from "./error.js";
export type { Explanation } from "./explain.js";
export { explain } from "./explain.js";
export type { CoerceOptions, SortOptions } from "./functions.js";
export {
  clean,
  coerce,
  compare,
  dialect,
  dialects,
  satisfies,
  snapshot,
  sort,
} from "./functions.js";
export type { Strategy, Upgrade, UpgradeOptions, Upgrades } from "./range.js";
export { Range } from "./range.js";
export type { Conversion, OsvEvent, Relation, Segment, Written } from "./set.js";
export { VersionSet } from "./set.js";
export type { BumpOptions, Level, Order, SortKey, VersionLike } from "./version.js";
export { Version } from "./version.js";
