// Running other programs from a script.

import { spawnSync } from "node:child_process";

export function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

/** Runs a program to its end. It prints to standard error, as `npm pack` needs the output itself. */
export function run(program, args, cwd, env = process.env) {
  const { status } = spawnSync(program, args, { cwd, env, stdio: ["ignore", 2, 2] });
  if (status !== 0) fail(`${program} ${args[0]} failed`);
}

/** Runs the npm that runs this script, or else the one on the path. */
export function npm(args, cwd) {
  const own = process.env.npm_execpath;
  if (own === undefined) run("npm", args, cwd);
  else run(process.execPath, [own, ...args], cwd);
}
