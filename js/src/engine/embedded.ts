// The WebAssembly module as JavaScript, which every bundler takes along.
//
// A byte is one character from `?` on for its low six bits, after a digit for its high two unless
// they are 0. Equal bytes so give equal text, which gzip makes a quarter smaller than base64.

/** The build defines both. */
declare const WASM_TEXT: string;
declare const WASM_LENGTH: number;

const ZERO = 0x30;
const QUESTION_MARK = 0x3f;

export function decodeModule(): BufferSource {
  const text = WASM_TEXT;
  const bytes = new Uint8Array(WASM_LENGTH);
  for (let from = 0, to = 0; to < bytes.length; to++) {
    const code = text.charCodeAt(from++);
    bytes[to] =
      code >= QUESTION_MARK
        ? code - QUESTION_MARK
        : ((code - ZERO) << 6) | (text.charCodeAt(from++) - QUESTION_MARK);
  }
  return bytes;
}
