// Bundlers know this form of URL, and copy the file that it names.
const response = await fetch(new URL("./polyver.wasm", import.meta.url));
if (!response.ok) {
  throw new Error(`polyver cannot load ${response.url}: the status is ${response.status}`);
}

/** The compiled module. Importers wait for it, so that all calls can be synchronous. */
export const compiled = await WebAssembly.compile(await response.arrayBuffer());
