import { readFileSync } from "node:fs";
import { join } from "node:path";

/** The compiled module. For browsers, the build puts `module.browser.ts` in this file's place. */
export const compiled = new WebAssembly.Module(readFileSync(join(__dirname, "polyver.wasm")));
