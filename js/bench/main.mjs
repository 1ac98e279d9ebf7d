// Prints the size of the tarball, and the load time and speeds of polyver/semver beside those of
// node-semver. It measures `dist/` as it is, so build first.

import { execFileSync, execSync } from "node:child_process";
import { resolve } from "node:path";
import ours from "polyver/semver";
import theirs from "semver";
import { COUNT, folder } from "./strings.mjs";

const TURNS = 15;
const inPackage = { cwd: resolve(import.meta.dirname, ".."), encoding: "utf8" };

/** The least result of each measurement. They take turns, so that both get the quiet moments. */
function inTurns(measurements) {
  const turns = Array.from({ length: TURNS }, () => measurements.map((measure) => measure()));
  return measurements.map((_, index) => Math.min(...turns.map((turn) => turn[index])));
}

function printRow(work, [theirTime, ourTime], unit, digits) {
  const times = [theirTime, ourTime].map((time) => `${time.toFixed(digits)} ${unit}`);
  console.log(`| ${work} | ${times.join(" | ")} | ${(theirTime / ourTime).toFixed(1)}× |`);
}

/** Milliseconds in a new process up to the first answer, as WebAssembly is compiled on first use. */
function loadTime(name, type) {
  const load = type === "module" ? `(await import("${name}")).default` : `require("${name}")`;
  const program = `const start = process.hrtime.bigint();
    if (!${load}.satisfies("1.4.0", "^1.2.3")) throw new Error("wrong answer");
    const time = Number(process.hrtime.bigint() - start) / 1e6;
    console.log(time);`;
  const args = [`--input-type=${type}`, "--eval", program];
  return Number(execFileSync(process.execPath, args, inPackage));
}

/** By CPU time, which other programs on the machine disturb less than they do the clock. */
function nanosecondsEach(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return ((user + system) * 1000) / COUNT;
}

const [packed] = JSON.parse(execSync("npm pack --dry-run --json --ignore-scripts", inPackage));
console.log(`The tarball has ${packed.size} bytes, and ${packed.unpackedSize} unpacked.`);
console.log(
  `Node ${process.version}; strings are ${folder ? "from POLYVER_STRINGS" : "generated"}.`,
);
console.log("\n| work | node-semver | polyver/semver | speed |\n|---|---|---|---|");
for (const [how, type] of Object.entries({ require: "commonjs", import: "module" })) {
  const times = inTurns(["semver", "polyver/semver"].map((name) => () => loadTime(name, type)));
  printRow(`load by ${how}`, times, "ms", 1);
}

// Each library gets its own copy of the loops, so that the compiler sees one callee in each.
const copies = await Promise.all(["theirs", "ours"].map((key) => import(`./workloads.mjs?${key}`)));
for (const name of Object.keys(copies[0].workloads)) {
  const works = [theirs, ours].map((library, index) => copies[index].workloads[name](library));
  if (works[0]() !== works[1]()) throw new Error(`the libraries disagree in ${name}`);
  printRow(name, inTurns(works.map((work) => () => nanosecondsEach(work))), "ns", 0);
}
