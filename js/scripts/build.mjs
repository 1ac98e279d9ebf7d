// Builds `dist/`: the WebAssembly module, a bundle each for Node and for browsers, and the types.
// From that it makes the package `polyver-semver/`.

import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { MODULES, writeModules } from "./modules.mjs";
import { npm, run } from "./run.mjs";
import { writeStandIn } from "./stand-in.mjs";
import { buildWasm, requireToolchain } from "./wasm.mjs";

const ROOT = resolve(import.meta.dirname, "..");
const DIST = join(ROOT, "dist");
const STAND_IN = join(ROOT, "polyver-semver");
const require = createRequire(import.meta.url);

async function bundle(input, file, format, options) {
  const { build } = await import("rolldown");
  const output = { file: resolve(DIST, file), format, comments: false, strict: true };
  await build({ cwd: ROOT, input, external: [/^node:/], output, ...options });
}

/** Options that replace imports, by how they are written. */
const replacing = (ids) => ({ plugins: [{ name: "replace", resolveId: (id) => ids[id] }] });

/** A byte as `src/engine/embedded.ts` reads it. */
const spell = (byte) => `${byte >> 6 || ""}${String.fromCharCode(0x3f + (byte & 0x3f))}`;

/** Both bundles import the one embedded copy, which is half of the tarball. */
async function writeBundles() {
  const wasm = readFileSync(join(DIST, "polyver.wasm"));
  const WASM_TEXT = JSON.stringify(Array.from(wasm, spell).join(""));
  const transform = { define: { WASM_TEXT, WASM_LENGTH: String(wasm.length) } };
  await bundle("src/engine/embedded.ts", "embedded.mjs", "esm", { transform });
  const forNode = { "./embedded.js": { id: "./embedded.mjs", external: "absolute" } };
  const forBrowsers = { ...forNode, "./module.js": join(ROOT, "src/engine/module.browser.ts") };
  await bundle("src/bundle.ts", "bundle.js", "cjs", replacing(forNode));
  await bundle("src/bundle.ts", "bundle.mjs", "esm", replacing(forBrowsers));
}

/** Node finds the names that an `import` may ask for by reading the file, so each is spelled out. */
function writeEntry(entry, names) {
  const assignments = names.map((name) => `exports.${name} = ${entry}.${name};\n`).join("");
  const forNode = `"use strict";\nconst { ${entry} } = require("./bundle.js");\n${assignments}`;
  writeFileSync(join(DIST, `${entry}.js`), forNode);
  const forBrowsers = [
    `import { ${entry} } from "./bundle.mjs";\n`,
    `export const { ${names.join(", ")} } = ${entry};\n`,
    `export default { ...${entry} };\n`,
  ];
  writeFileSync(join(DIST, `${entry}.mjs`), forBrowsers.join(""));
}

// The command is written last, so it shows that a build came to its end.
const COMMAND = join(STAND_IN, "bin/semver.js");
if (process.argv.includes("--unless-built") && existsSync(DIST) && existsSync(COMMAND))
  process.exit();
requireToolchain();
if (!existsSync(join(ROOT, "node_modules/rolldown"))) npm(["ci", "--include=dev"], ROOT);
for (const folder of [DIST, STAND_IN]) rmSync(folder, { recursive: true, force: true });
mkdirSync(DIST);
buildWasm(join(DIST, "polyver.wasm"));
await writeBundles();
for (const [entry, api] of Object.entries(require("../dist/bundle.js"))) {
  writeEntry(entry, Object.keys(api));
}
writeModules(MODULES, join(DIST, "semver"), DIST);
run(process.execPath, [require.resolve("typescript/bin/tsc"), "--emitDeclarationOnly"], ROOT);
writeStandIn(ROOT, STAND_IN);
const fromBin = { "./index.js": { id: "../index.js", external: "absolute" } };
await bundle("src/semver/command.ts", COMMAND, "cjs", replacing(fromBin));
