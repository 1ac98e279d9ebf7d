// The single modules of node-semver, such as `functions/gt`. Each only re-exports `polyver/semver`.

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

const ALL = Symbol("all exports");
const CLASSES = ["Comparator", "Range", "SemVer"];

const kebabCase = (name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
const inFolder = (folder, names) =>
  Object.fromEntries(names.split(/\s+/).map((name) => [`${folder}/${kebabCase(name)}`, name]));

/** By its path, what a module is: one export itself, an object of several, or all. */
export const MODULES = {
  index: ALL,
  preload: ALL,
  classes: CLASSES,
  "classes/index": CLASSES,
  ...Object.fromEntries(CLASSES.map((name) => [`classes/${name.toLowerCase()}`, name])),
  ...inFolder(
    "functions",
    `clean cmp coerce compare compareBuild compareLoose diff eq gt gte inc lt lte major minor neq
    parse patch prerelease rcompare rsort satisfies sort truncate valid`,
  ),
  ...inFolder(
    "ranges",
    "gtr intersects ltr maxSatisfying minSatisfying minVersion outside subset toComparators",
  ),
  "ranges/simplify": "simplifyRange",
  "ranges/valid": "validRange",
};

/** Only `polyver-semver` has these, for dependencies that import what no manual offers. */
export const INTERNAL_MODULES = {
  "internal/constants": ["RELEASE_TYPES", "SEMVER_SPEC_VERSION"],
  "internal/identifiers": ["compareIdentifiers", "rcompareIdentifiers"],
};

/** The text of a module by extension, given the path from it to a `dist/`. */
function textsOf(exported, dist) {
  const [cjs, esm, types] = ["semver.js", "semver.mjs", "types/semver/index.js"].map((file) =>
    JSON.stringify(`${dist}/${file}`),
  );
  if (exported === ALL) {
    return {
      js: `module.exports = require(${cjs});`,
      mjs: `export * from ${esm};\nexport { default } from ${esm};`,
      "d.ts": `export * from ${types};`,
    };
  }
  const names = `{ ${[exported].flat().join(", ")} }`;
  if (Array.isArray(exported)) {
    return {
      js: `const ${names} = require(${cjs});\nmodule.exports = ${names};`,
      mjs: `import ${names} from ${esm};\nexport ${names};\nexport default ${names};`,
      "d.ts": `export ${names} from ${types};`,
    };
  }
  return {
    js: `const ${names} = require(${cjs});\nmodule.exports = ${exported};`,
    mjs: `export { ${exported} as default } from ${esm};`,
    "d.ts": `import ${names} from ${types};\nexport = ${exported};`,
  };
}

/** Writes the modules under `folder`, as re-exports of the build in `dist`. */
export function writeModules(modules, folder, dist) {
  for (const [name, exported] of Object.entries(modules)) {
    const path = join(folder, name);
    const toDist = relative(dirname(path), dist).replaceAll(sep, "/");
    const texts = textsOf(exported, toDist.startsWith(".") ? toDist : `./${toDist}`);
    mkdirSync(dirname(path), { recursive: true });
    for (const [extension, text] of Object.entries(texts)) {
      writeFileSync(`${path}.${extension}`, `${text}\n`);
    }
  }
}
