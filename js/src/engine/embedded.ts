// The WebAssembly module as JavaScript, which every bundler takes along.

/** The build defines it. */
declare const WASM_IN_BASE64: string;

export function decodeModule(): BufferSource {
  const base64 = WASM_IN_BASE64;
  // The `atob` of Node 20 is slow. A bare `Buffer` would make some bundlers add their own.
  if (globalThis.Buffer) return globalThis.Buffer.from(base64, "base64");
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
