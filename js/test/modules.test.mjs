// The single modules of both packages, held against the files that node-semver has.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import nodeSemver from "semver";
import { checkTypes } from "./programs.mjs";

const require = createRequire(import.meta.url);

const filesOf = (folder) =>
  readdirSync(join(dirname(require.resolve("semver")), folder)).map(
    (file) => `${folder}/${file.replace(/\.js$/, "")}`,
  );
const DOCUMENTED = [
  ...["index", "preload", "classes"],
  ...["classes", "functions", "ranges"].flatMap(filesOf),
];
const PACKAGES = {
  "polyver/semver": DOCUMENTED,
  "polyver-semver": [...DOCUMENTED, "internal/constants", "internal/identifiers"],
};

/** The name of the export that node-semver's module is, if it is one. */
const nameOf = (module) =>
  Object.keys(nodeSemver).find((name) => nodeSemver[name] === require(`semver/${module}`));

/** The names in node-semver's module that `whole` has too. */
const namesIn = (module, whole) =>
  Object.keys(require(`semver/${module}`)).filter((name) => name in whole);

/** Checks the namespace that an import of the module gave. */
function checkImport(module, namespace, whole) {
  if (nameOf(module) !== undefined) {
    assert.equal(typeof namespace.default, "function", module);
    assert.equal(namespace.default, whole[nameOf(module)], module);
    return;
  }
  const names = namesIn(module, whole);
  assert.ok(names.length >= 2, module);
  assert.deepEqual(Object.keys(namespace.default).sort(), names.sort(), module);
  for (const name of names) {
    assert.equal(namespace[name], whole[name], `${name} in ${module}`);
    assert.equal(namespace.default[name], whole[name], `${name} in ${module}`);
  }
}

for (const [root, modules] of Object.entries(PACKAGES)) {
  const paths = modules.flatMap((module) =>
    ["", ".js"].map((extension) => [module, `${root}/${module}${extension}`]),
  );

  test(`${root} has every module, by require and by import`, async () => {
    assert.ok(modules.length > 40);
    for (const [module, path] of paths) {
      const namespace = await import(path);
      checkImport(module, namespace, require(root));
      assert.equal(require(path), namespace.default, path);
    }
    assert.equal(require(`${root}/preload`), require(root));
  });

  test(`${root} has every module for browsers`, async () => {
    const load = (path) => import(pathToFileURL(require.resolve(path).replace(/js$/, "mjs")));
    const whole = (await load(root)).default;
    for (const module of modules) checkImport(module, await load(`${root}/${module}`), whole);
  });

  test(`${root} has types for every module`, () => {
    const lines = paths.flatMap(([module, path], index) => {
      const name = nameOf(module) ?? namesIn(module, require(root))[0];
      const binding = nameOf(module) === undefined ? `{ ${name} as m${index} }` : `m${index}`;
      return [
        `import ${binding} from "${path}";`,
        `m${index} satisfies typeof whole.${name};`,
        "// @ts-expect-error",
        `m${index} satisfies null;`,
      ];
    });
    checkTypes(`import * as whole from "${root}";
      import SemVer from "${root}/classes/semver";
      export const version: SemVer | null = whole.parse("1.2.3");
      ${lines.join("\n")}`);
  });
}
