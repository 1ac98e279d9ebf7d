// Makes `polyver-semver`, the package that can be installed under the name `semver`.

import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { INTERNAL_MODULES, MODULES, writeModules } from "./modules.mjs";

const README = `# polyver-semver

polyver's stand-in for node-semver, with the same modules and the \`semver\` command. Point
\`overrides\` at it to switch all of a project's dependencies.

The manual is \`docs/javascript.md\` in polyver's repository.
`;

const filesOf = (name) => ({
  types: `./${name}.d.ts`,
  node: `./${name}.js`,
  require: `./${name}.js`,
  default: `./${name}.mjs`,
});

/** It has its own copy of the build, so that one tarball is all that a project needs. */
export function writeStandIn(root, folder) {
  const dist = join(folder, "dist");
  for (const name of ["dist", "LICENSE-APACHE", "LICENSE-MIT"]) {
    cpSync(join(root, name), join(folder, name), { recursive: true });
  }
  for (const name of ["index.js", "index.mjs", "semver"]) {
    rmSync(join(dist, name), { recursive: true });
  }
  writeModules({ ...MODULES, ...INTERNAL_MODULES }, folder, dist);
  writeFileSync(join(folder, "README.md"), README);

  const { version, license, type, engines, browser } = JSON.parse(
    readFileSync(join(root, "package.json")),
  );
  const manifest = {
    name: "polyver-semver",
    description: "node-semver's modules and command, on polyver",
    ...{ version, license, type, engines, browser },
    main: "./index.js",
    types: "./index.d.ts",
    bin: { semver: "bin/semver.js" },
    exports: {
      ".": filesOf("index"),
      "./*": filesOf("*"),
      "./*.js": filesOf("*"),
      "./package.json": "./package.json",
    },
  };
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}
