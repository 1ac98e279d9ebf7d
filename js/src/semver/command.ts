#!/usr/bin/env node
// The `semver` command of `polyver-semver`. Scripts that were written for node-semver's rely on its
// quirks: an unknown flag is one more invalid version, and invalid versions are passed over.

import {
  type CoerceOptions,
  clean,
  coerce,
  type IdentifierBase,
  inc,
  RELEASE_TYPES,
  type ReleaseType,
  rsort,
  satisfies,
  sort,
  valid,
} from "./index.js";

const HELP = `Usage: semver [options] VERSION...

Prints those of the versions that are valid and satisfy every range, least first.
The exit status is 1 if there are none. This is polyver's stand-in for node-semver.

  -r, --range RANGE         keep the versions in RANGE; may be repeated
  -i, --increment [LEVEL]   print the version that follows the only one given; LEVEL is patch
                            (the default), minor, major, prepatch, preminor, premajor,
                            prerelease or release
      --preid NAME          the name of a new prerelease
  -n 0|1|false              its first number, or false for none
  -l, --loose               forgive versions and ranges that are not quite valid
  -p, --include-prerelease  match prereleases by plain order
  -c, --coerce              find a version in each argument
      --ltr, --rtl          find the first one (the default), or the last
      --reverse             print the greatest first
  -h, --help                print this`;

type Level = ReleaseType | "release";
const LEVELS: readonly unknown[] = [...RELEASE_TYPES, "release"];

interface Request extends CoerceOptions {
  versions: (string | undefined)[];
  ranges: (string | undefined)[];
  level?: Level;
  preid?: string | undefined;
  base?: IdentifierBase | undefined;
  coerces?: boolean;
  reverses?: boolean;
  wantsHelp?: boolean;
}

/** Takes the level that follows `-i`, if one does. */
function takeLevel(words: string[]): Level {
  const [next] = words;
  if (LEVELS.includes(next)) return words.shift() as Level;
  if (next !== undefined && !next.startsWith("-") && coerce(next) === null) {
    console.error(`semver: ${JSON.stringify(next)} is no level, so patch is used`);
  }
  return "patch";
}

function takeBase(words: string[]): IdentifierBase | undefined {
  const base = words.shift();
  return base === "false" ? false : (base as IdentifierBase | undefined);
}

function readRequest(words: string[]): Request {
  const request: Request = { versions: [], ranges: [], wantsHelp: words.length === 0 };
  while (words.length > 0) {
    const [word, ...value] = (words.shift() as string).split("=");
    if (value.length > 0) words.unshift(value.join("="));
    const is = (...flags: unknown[]): boolean => flags.includes(word);
    if (is("-r", "--range")) request.ranges.push(words.shift());
    else if (is("-i", "--inc", "--increment")) request.level = takeLevel(words);
    else if (is("--preid")) request.preid = words.shift();
    else if (is("-n")) request.base = takeBase(words);
    else if (is("-l", "--loose")) request.loose = true;
    else if (is("-p", "--include-prerelease")) request.includePrerelease = true;
    else if (is("-c", "--coerce")) request.coerces = true;
    else if (is("--ltr", "--rtl")) request.rtl = is("--rtl");
    else if (is("-rv", "-rev", "--rev", "--reverse")) request.reverses = true;
    else if (is("-h", "-?", "--help")) request.wantsHelp = true;
    else request.versions.push(is("-v", "--version") ? words.shift() : word);
  }
  return request;
}

/** The lines to print. None is a failure. */
function answer(request: Request): (string | null)[] {
  const { level, ranges } = request;
  const versions = request.versions
    .map((text) => (request.coerces ? coerce(text, request)?.version : text))
    .filter((text): text is string => valid(text, request) !== null);
  if (level !== undefined && versions.length > 0 && versions.length + ranges.length > 1) {
    console.error("semver: --increment takes one version and no range");
    return [];
  }
  const kept = versions.filter((version) =>
    ranges.every((range) => range !== undefined && satisfies(version, range, request)),
  );
  return (request.reverses ? rsort : sort)(kept, request).map((version) =>
    level === undefined
      ? clean(version, request)
      : inc(version, level, request, request.preid, request.base),
  );
}

const request = readRequest(process.argv.slice(2));
const lines = request.wantsHelp ? [HELP] : answer(request);
if (lines.length > 0) console.log(lines.map(String).join("\n"));
else process.exitCode = 1;
