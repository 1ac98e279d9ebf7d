// The running WebAssembly instance, and the way that texts get in and out of it.
//
// `prepare`, and so `write` and `Handle.slot`, may replace the instance. Call them in a statement
// of their own, never among the arguments of a function of `wasm`, which is looked up first.

import { PolyverError } from "../error.js";
import type { Exports } from "./exports.js";
import { compiled } from "./module.js";

/** The library refuses a longer version or range by its length, so no more of it is copied. */
const VERSION_LIMIT = 1024;
export const RANGE_LIMIT = 1 << 20;
/** Up to this length, a loop over the characters beats a call to a `TextEncoder` or `TextDecoder`. */
const SHORT_TEXT = 40;
const FIRST_CAPACITY = 4096;
/** An instance cannot give memory back, so after large work one that has more is replaced. */
const MEMORY_KEPT = 128 << 20;

export let wasm: Exports;
/** Counts the instances, so that a handle can tell that its slot went with an earlier one. */
export let generation = 0;

/** The main names of the patterns so far. Each new instance is told them, and numbers them alike. */
export const patterns: string[] = [];

let bytes: Uint8Array;
let busyAddress: number;
let inputAddress: number;
let capacity: number;
let encoder: InstanceType<typeof TextEncoder> | undefined;
let decoder: InstanceType<typeof TextDecoder> | undefined;

function start(): void {
  const fresh = new WebAssembly.Instance(compiled).exports as unknown as Exports;
  const address = fresh.grow_input(FIRST_CAPACITY);
  const busy = fresh.busy_address();
  for (const name of patterns) {
    new TextEncoder().encodeInto(name, new Uint8Array(fresh.memory.buffer, address, name.length));
    fresh.find_dialect(name.length);
  }
  const view = new Uint8Array(fresh.memory.buffer);
  // Nothing is called from here on, so a full stack cannot leave this half done.
  wasm = fresh;
  bytes = view;
  busyAddress = busy;
  inputAddress = address;
  capacity = FIRST_CAPACITY;
  generation++;
}

start();

/** Makes the instance fit for a call. */
export function prepare(): void {
  // One read finds both troubles: when the memory grows, the old view reads as `undefined`.
  if (bytes[busyAddress] !== 0) recover();
}

function recover(): void {
  bytes = new Uint8Array(wasm.memory.buffer);
  if (bytes[busyAddress] !== 0) start();
}

/** Lets go of the memory that a long list or text made the instance take. */
export function releaseMemory(): void {
  if (wasm.memory.buffer.byteLength > MEMORY_KEPT) start();
}

/** Copies a text into the input buffer at `offset`, and returns where it ends. */
export function write(text: string, offset = 0): number {
  const end = text.length > SHORT_TEXT ? -1 : writeAscii(text, offset);
  return end < 0 ? encode(text, offset) : end;
}

/** The quick half of `write`. It gives -1 if the text is not ASCII, or needs a larger buffer. */
export function writeAscii(text: string, offset: number): number {
  prepare();
  const length = text.length;
  if (offset + length > capacity) return -1;
  const view = bytes;
  const address = inputAddress + offset;
  let allBits = 0;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    allBits |= code;
    view[address + index] = code;
  }
  return allBits < 0x80 ? offset + length : -1;
}

function encode(text: string, offset: number): number {
  prepare();
  // UTF-8 takes at most three bytes for a UTF-16 unit.
  const needed = offset + 3 * text.length;
  if (needed > capacity) {
    const grown = needed + FIRST_CAPACITY;
    inputAddress = wasm.grow_input(grown) >>> 0;
    capacity = grown;
    prepare();
  }
  encoder ??= new TextEncoder();
  const room = bytes.subarray(inputAddress + offset, inputAddress + needed);
  return offset + encoder.encodeInto(text, room).written;
}

/** Like `write`, for what should be a version. */
export function writeVersion(text: string, offset = 0): number {
  return write(text.length > VERSION_LIMIT ? text.slice(0, VERSION_LIMIT + 1) : text, offset);
}

/** Like `write`, for what should be a range. */
export function writeRange(text: string, offset = 0): number {
  return write(text.length > RANGE_LIMIT ? text.slice(0, RANGE_LIMIT + 1) : text, offset);
}

/** The error of the call that just returned -1. */
export function lastError(): PolyverError {
  const { message, offset } = readJson<{ message: string; offset?: number }>(wasm.last_error());
  return new PolyverError(message, offset);
}

/** The result of a call, unless that is -1: then its error is thrown. */
export function checked(result: number): number {
  if (result < 0) throw lastError();
  return result;
}

function outputAddress(): number {
  const address = wasm.output_address() >>> 0;
  prepare();
  return address;
}

/** The text that a call left in the output buffer, given the call's result. */
export function readText(result: number): string {
  const length = checked(result);
  const address = outputAddress();
  if (length <= SHORT_TEXT) {
    const codes = new Array<number>(length);
    let allBits = 0;
    for (let index = 0; index < length; index++) {
      const code = bytes[address + index] as number;
      allBits |= code;
      codes[index] = code;
    }
    if (allBits < 0x80) return String.fromCharCode(...codes);
  }
  decoder ??= new TextDecoder();
  return decoder.decode(bytes.subarray(address, address + length));
}

export function readJson<T>(result: number): T {
  return JSON.parse(readText(result)) as T;
}

/** The items at the indices that a call left in the output buffer. */
export function pick<T>(items: readonly T[], result: number): T[] {
  const length = checked(result);
  const address = outputAddress();
  const indices = new DataView(bytes.buffer, address, length);
  const picked = new Array<T>(length / 4);
  for (let at = 0; at < picked.length; at++)
    picked[at] = items[indices.getUint32(4 * at, true)] as T;
  return picked;
}
