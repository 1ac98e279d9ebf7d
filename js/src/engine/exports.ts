/**
 * The functions of the WebAssembly module, which `wasm/src` documents.
 *
 * An `end` is where a text ends in the input buffer. A result of -1 is an error.
 */
export interface Exports {
  readonly memory: WebAssembly.Memory;
  busy_address(): number;
  grow_input(length: number): number;
  output_address(): number;
  last_error(): number;
  request(end: number): number;

  dialect_names(): number;
  dialect_name(reading: number): number;
  find_dialect(end: number): number;
  find_dialect_for(nameEnd: number, rangeEnd: number): number;

  has_build(reading: number, end: number): number;
  print_version(reading: number, end: number): number;
  print_build(reading: number, end: number): number;
  coerce(reading: number, end: number, fromRight: Flag): number;
  compare(a: number, aEnd: number, b: number, bEnd: number, byBuild: Flag): number;
  diff(a: number, aEnd: number, b: number, bEnd: number): number;
  satisfies(ofVersion: number, versionEnd: number, ofRange: number, rangeEnd: number): number;

  list_clear(): number;
  list_push(reading: number, end: number): number;
  list_order(reading: number, descending: Flag): number;
  list_best(slot: number): number;
  list_extreme(slot: number, greatest: Flag): number;

  clear_slot(slot: number): number;
  load_range(slot: number, reading: number, end: number): number;
  load_events(slot: number, reading: number, end: number): number;
  combine(slot: number, operation: number, a: number, b: number): number;
  matches(slot: number, reading: number, end: number): number;
  is_empty(slot: number): number;
  intersects(a: number, b: number): number;
  is_subset(a: number, b: number): number;
  min_version(slot: number): number;
  outside(slot: number, reading: number, end: number): number;
  why_not(slot: number, reading: number, end: number): number;
  relate(a: number, b: number): number;
  normalize(slot: number, reading: number): number;
  normalize_union(a: number, b: number): number;
  convert(slot: number, end: number): number;
  segments(slot: number): number;
  comparators(slot: number): number;
  describe(slot: number): number;
}

/** A Rust `bool`, which must be no other number. */
export type Flag = 0 | 1;
