// The rarer calls, which go to the library as requests of `polyver batch`.

import { PolyverError } from "../error.js";
import { readText, releaseMemory, wasm, write } from "./instance.js";
import { COMPARATORS, INCLUDE_PRERELEASE, LOOSE } from "./reading.js";

type Reply<T> = { ok: T } | { error: { message: string; offset?: number } };

/** The limit of the command, in bytes there and in characters here. */
const REQUEST_LIMIT = 64 << 20;

/** JSON for the library, in which a lone surrogate becomes U+FFFD as it does in any other text. */
export function toJson(value: unknown): string {
  const json = JSON.stringify(value);
  if (json.length > REQUEST_LIMIT) throw new PolyverError("the input is over the limit of 64 MiB");
  if (!json.includes("\\ud")) return json;
  const mend = (_: string, item: unknown): unknown =>
    typeof item === "string" ? item.replace(/\p{Surrogate}/gu, "\ufffd") : item;
  return JSON.stringify(value, mend);
}

/** The reply to a request, as JSON. Only the options of `reading` count. */
export function send(op: string, reading: number, fields: object): string {
  const options = {
    loose: (reading & LOOSE) !== 0,
    include_prerelease: (reading & INCLUDE_PRERELEASE) !== 0,
    comparators: (reading & COMPARATORS) !== 0,
  };
  const end = write(toJson({ op, options, ...fields }));
  const reply = readText(wasm.request(end));
  if (end > 1 << 20) releaseMemory();
  return reply;
}

/** The answer in a reply. If it has an error instead, that is thrown. */
export function unwrap<T>(json: string): T {
  const reply = JSON.parse(json) as Reply<T>;
  if ("error" in reply) throw new PolyverError(reply.error.message, reply.error.offset);
  return reply.ok;
}

export function ask<T>(op: string, reading: number, fields: object): T {
  return unwrap(send(op, reading, fields));
}

export function fromHex(hex: string): Uint8Array {
  return Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}
