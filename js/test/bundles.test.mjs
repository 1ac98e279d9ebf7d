// Each bundler, told only its target, makes one file that runs in an otherwise empty folder.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { reportOf } from "./chromium.mjs";
import { save } from "./programs.mjs";
import { pathOf } from "./repository.mjs";

const tools = createRequire(pathOf("js/package.json"));
const importTool = (name) => import(pathToFileURL(tools.resolve(name)));

const entry = save(
  "main.mjs",
  `import { Range } from "polyver";
  import semver, { SemVer } from "polyver/semver";
  import classes from "polyver/semver/classes";
  import gt from "polyver/semver/functions/gt.js";
  import parse from "./required.cjs";
  const answers = [
    new Range("pypi", ">=2,<3").test("2.1"),
    semver.maxSatisfying(["1.4.0", "2.0.0"], "^1.2"),
    gt("1.10.0", "1.9.0") && classes.SemVer === SemVer,
    parse("1.2.3") instanceof SemVer,
  ];
  if (typeof report === "function") report(answers);
  else console.log(JSON.stringify(answers));`,
);
save("required.cjs", `module.exports = require("polyver/semver/functions/parse");`);
const ANSWERS = [true, "1.4.0", true, true];

const TARGETS = {
  "Node, as CommonJS": { platform: "node", format: "cjs", file: "main.cjs" },
  "Node, as an ES module": { platform: "node", format: "esm", file: "main.mjs" },
  "browsers, as a classic script": { platform: "browser", format: "iife", file: "main.js" },
  "browsers, as an ES module": { platform: "browser", format: "esm", file: "main.mjs" },
};

const BUNDLERS = {
  async esbuild({ platform, format, file }, folder) {
    const options = { entryPoints: [entry], bundle: true, outfile: join(folder, file) };
    const { warnings } = await tools("esbuild").build({ ...options, platform, format });
    assert.deepEqual(warnings, []);
  },

  async webpack({ platform, format, file }, folder) {
    const module = format === "esm";
    const stats = await promisify(tools("webpack"))({
      mode: "production",
      entry,
      target: platform === "node" ? "node" : "web",
      experiments: { outputModule: module },
      output: { path: folder, filename: file, module },
    });
    const { errors, warnings } = stats.toJson("errors-warnings");
    const isOnSize = ({ message }) => /size limit|performance recommendations/.test(message);
    assert.deepEqual([...errors, ...warnings.filter((warning) => !isOnSize(warning))], []);
  },

  async Vite({ platform, format, file }, folder) {
    const rolldownOptions = { input: entry, output: { format, entryFileNames: file } };
    await (await importTool("vite")).build({
      root: dirname(entry),
      logLevel: "error",
      // For Node, Vite bundles no package at all unless it is told to.
      ssr: { noExternal: true },
      build: { ssr: platform === "node", outDir: folder, rolldownOptions },
    });
  },
};

const wasm = createRequire(import.meta.url).resolve("polyver/polyver.wasm");

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  for (const [kind, target] of Object.entries(TARGETS)) {
    test(`${name} for ${kind}`, { timeout: 300_000 }, async (context) => {
      const folder = mkdtempSync(join(tmpdir(), "polyver-bundle-"));
      context.after(() => rmSync(folder, { recursive: true }));
      await bundle(target, folder);
      const { platform, format, file } = target;
      assert.deepEqual(readdirSync(folder), [file]);
      assert.ok(statSync(join(folder, file)).size < 2 * statSync(wasm).size, "one copy is enough");

      if (platform === "node") {
        const printed = execFileSync(process.execPath, [file], { cwd: folder });
        assert.deepEqual(JSON.parse(printed), ANSWERS);
      } else {
        const page = `<script type="${format === "esm" ? "module" : ""}" src="${file}"></script>`;
        assert.deepEqual(await reportOf(page, folder, context), ANSWERS);
      }
    });
  }
}

test("the embedded module is polyver/polyver.wasm", async () => {
  const { decodeModule } = await import(pathToFileURL(join(dirname(wasm), "embedded.mjs")));
  assert.ok(readFileSync(wasm).equals(decodeModule()));
});
