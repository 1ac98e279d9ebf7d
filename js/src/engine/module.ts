// The loader for Node. For browsers, the build puts `module.browser.ts` in this file's place.

/**
 * Node gives each module the folders to search, and a bundler gives it none. The file loads sooner
 * than its embedded copy, but a bundle leaves it behind.
 */
function readModule(): BufferSource {
  if (!module.paths?.length) return require("./embedded.js").decodeModule();
  return require("node:fs").readFileSync(require("node:path").join(__dirname, "polyver.wasm"));
}

export const compiled = new WebAssembly.Module(readModule());
