// A project switches to `polyver-semver` as the manual says, and its command acts as node-semver's.

import assert from "node:assert/strict";
import { execFile, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { pathOf, read } from "./repository.mjs";

const require = createRequire(import.meta.url);

const STAND_IN = require("polyver-semver/package.json");
const TARBALL = `polyver-semver-${STAND_IN.version}.tgz`;
const PICKER = { name: "picker", version: "1.0.0", dependencies: { semver: "^7.5.0" } };
const PICKER_CODE = `const semver = require("semver");
  const satisfies = require("semver/functions/satisfies");
  module.exports = [
    semver.maxSatisfying(["1.4.0", "2.0.0"], "^1.2"),
    satisfies("1.4.0", "^1.2"),
    semver.intersects(">1.2.3", "<1.2.4"),
  ];`;
// node-semver itself would say that those two ranges intersect.
const ANSWERS = ["1.4.0", true, false];

/** A registry of the packages whose tarballs are in `folder`. npm treats `file:` ones otherwise. */
async function startRegistry(folder, manifests, context) {
  const server = createServer(({ url, headers }, response) => {
    for (const manifest of manifests) {
      const { name, version } = manifest;
      const file = `${name}-${version}.tgz`;
      const dist = { tarball: `http://${headers.host}/${file}` };
      const packument = { name, versions: { [version]: { ...manifest, dist } } };
      if (url === `/${name}`) return response.end(JSON.stringify(packument));
      if (url === `/${file}`) return response.end(readFileSync(join(folder, file)));
    }
    response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  context.after(() => server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

const SWITCHES = {
  "the manual's lines": JSON.parse(/^```json\n(.*?)^```/ms.exec(read("docs/javascript.md"))[1]),
  "an override by file": { overrides: { semver: `file:${TARBALL}` } },
  "an override by alias": { overrides: { semver: `npm:polyver-semver@${STAND_IN.version}` } },
};

for (const [way, lines] of Object.entries(SWITCHES)) {
  test(`a dependency's semver is switched with ${way}`, async (context) => {
    const project = mkdtempSync(join(tmpdir(), "polyver-project-"));
    context.after(() => rmSync(project, { recursive: true }));
    const at = (name) => join(project, name);
    const run = async (program, ...args) =>
      (await promisify(execFile)(program, args, { cwd: project })).stdout;
    const registry = await startRegistry(project, [PICKER, STAND_IN], context);
    const npm = (...args) =>
      run("npm", ...args, "--no-audit", "--registry", registry, "--cache", at("cache"));
    const check = async (file) =>
      assert.deepEqual(JSON.parse(await run(process.execPath, file)), ANSWERS, file);

    mkdirSync(at("picker"));
    writeFileSync(at("picker/package.json"), JSON.stringify(PICKER));
    writeFileSync(at("picker/index.js"), PICKER_CODE);
    await npm("pack", "./picker");
    cpSync(join(dirname(import.meta.dirname), TARBALL), at(TARBALL));
    const dependencies = { ...lines.dependencies, picker: "1" };
    writeFileSync(at("package.json"), JSON.stringify({ ...lines, dependencies }));
    writeFileSync(at("main.js"), `console.log(JSON.stringify(require("picker")));`);

    await npm("install");
    await check("main.js");
    assert.equal(await run(at("node_modules/.bin/semver"), "-i", "minor", "1.2.3"), "1.3.0\n");

    const { build } = createRequire(pathOf("js/package.json"))("esbuild");
    const platforms = ["node", "browser"];
    for (const platform of platforms) {
      const outfile = at(`${platform}.js`);
      await build({ entryPoints: [at("main.js")], bundle: true, platform, outfile });
    }
    rmSync(at("node_modules"), { recursive: true });
    for (const platform of platforms) await check(`${platform}.js`);
  });
}

function command(name, args) {
  const program = require.resolve(`${name}/bin/semver.js`);
  const options = { encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args], options);
  return { status, stdout, complains: stderr !== "" };
}

const CALLS = `
  2.0.0 v1.10.0+b junk 1.9.0 1.9.0-rc.1 =1.0.0 ; junk ; -l ; -v ; -v 1.2.3 --version=1.0.0
  1.0.0 2.0.0 -rv ; 1.0.0 2.0.0 --reverse ; 1.2.3 --unknown ; 01.2.3 1.2.3beta ; -l 01.2.3 1.2.3beta
  1.2.3 2.0.0 -r ^1 ; 1.2.3 1.0.0 -r 1 --range >=1.1 ; 1.2.3 --range=>=1 ; 1.2.3 -r 2 ; 1.2.3 -r junk
  1.2.3 -r ; 1.2.3-rc.1 -r 1 ; 1.2.3-rc.1 -r 1 -p ; 1.2.3 --loose -r >=01.2.3
  1.2.3 -i ; -i 1.2.3 ; 1.2.3 --inc=minor ; --increment premajor 1.2.3 ; 1.2.3 -i huge ; junk -i
  1.2.3 junk -i ; 1.2.3 2.0.0 -i ; 1.2.3 -r 1 -i ; 1.2.3 -i release ; 1.2.3-0 -i release
  1.2.3 -i prerelease --preid b ; 1.2.3 -i prerelease --preid=b -n 1 ; 1.2.3 -i prerelease --preid 01
  1.2.3 -i prerelease --preid b -n false ; -l -i minor 01.2.3
  -c v2 node18.4 none ; -c 1.2-rc.1 ; -c --include-prerelease 1.2-rc.1 ; -c 01.2 ; -c -l 01.2
  --coerce --rtl 1.2.3.4 ; -c --rtl --ltr 1.2.3.4 ; -c -i major v1`;

test("the command prints and exits as node-semver's does", () => {
  for (const call of CALLS.trim().split(/\s*[;\n]\s*/)) {
    const args = call.split(" ");
    assert.deepEqual(command("polyver-semver", args), command("semver", args), call);
  }
});

test("the command's help has each flag that node-semver's has", () => {
  const flagsIn = ({ stdout }) => stdout.match(/(?<=\s)--?[a-z][a-z-]*/g);
  const theirs = flagsIn(command("semver", ["--help"]));
  assert.ok(theirs.length > 10);
  for (const args of [[], ["-h"], ["1.2.3", "--help"]]) {
    const help = command("polyver-semver", args);
    assert.equal(help.status, 0);
    for (const flag of theirs) assert.ok(flagsIn(help).includes(flag), flag);
  }
});
