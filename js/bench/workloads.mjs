// Each workload takes a library, and gives a function that does COUNT operations with it. That
// returns a number which depends on the answers, so that the two libraries can be held to agree.

import reference from "semver";
import { COUNT, strings } from "./strings.mjs";

const versions = strings("npm-versions");
const ranges = strings("npm-ranges");

function allValid(texts, isValid) {
  const kept = texts.filter((text) => isValid(text) !== null);
  return Array.from({ length: COUNT }, (_, index) => kept[index % kept.length]);
}

// For the functions that throw at anything else.
const validVersions = allValid(versions, reference.valid);
const validRanges = allValid(ranges, reference.validRange);

/** About as many versions as a popular package has published. */
const LIST = 100;
const lists = Array.from({ length: COUNT / LIST }, (_, index) =>
  validVersions.slice(index * LIST, (index + 1) * LIST),
);

function total(count, measure) {
  let sum = 0;
  for (let index = 0; index < count; index++) sum += measure(index);
  return sum;
}

const each = (measure) => () => total(COUNT, measure);
const eachList = (measure) => () => total(lists.length, measure);
const lengthOf = (text) => (text === null ? 0 : text.length);

function testing(semver, asked) {
  const parsed = validRanges.slice(0, 1000).map((range) => new semver.Range(range));
  return each((i) => (parsed[i % 1000].test(asked[i]) ? 1 : 0));
}

export const workloads = {
  satisfies: (s) => each((i) => (s.satisfies(versions[i], ranges[i]) ? 1 : 0)),
  "a range's test": (s) => testing(s, versions),
  valid: (s) => each((i) => lengthOf(s.valid(versions[i]))),
  compare: (s) => each((i) => s.compare(validVersions[i], validVersions[COUNT - 1 - i]) * i),
  maxSatisfying: (s) => eachList((i) => lengthOf(s.maxSatisfying(lists[i], ranges[i]))),
  sort: (s) => eachList((i) => s.sort([...lists[i]])[i % LIST].length),
  parse: (s) => each((i) => s.parse(versions[i])?.minor ?? 0),
  "new Range": (s) => each((i) => new s.Range(validRanges[i]).raw.length),
  validRange: (s) => each((i) => lengthOf(s.validRange(ranges[i]))),
  coerce: (s) => each((i) => s.coerce(ranges[i])?.minor ?? 0),
  inc: (s) => each((i) => lengthOf(s.inc(versions[i], "minor"))),
  diff: (s) => each((i) => lengthOf(s.diff(validVersions[i], validVersions[COUNT - 1 - i]))),
  "a range's test, on a SemVer": (s) =>
    testing(
      s,
      validVersions.map((text) => s.parse(text)),
    ),
  "a new range's set": (s) => each((i) => new s.Range(validRanges[i]).set[0].length),
};
