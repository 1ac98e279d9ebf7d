// The JavaScript in the manual and in the doc comments runs, and the shipped types accept it.

import assert from "node:assert/strict";
import { basename } from "node:path";
import { test } from "node:test";
import polyver from "polyver";
import semver from "polyver/semver";
import nodeSemver from "semver";
import { checkTypes, runNode, save } from "./programs.mjs";
import { list, read } from "./repository.mjs";

const codeOf = (page) => [...read(page).matchAll(/^```js\n(.*?)^```/gms)].map((m) => m[1]).join("");
const pages = ["README.md", "js/README.md", ...list("docs").map((name) => `docs/${name}`)];

for (const page of pages.filter(codeOf)) {
  test(page, () => runNode(save(`${basename(page)}.mjs`, codeOf(page))));
}

test("the table of differences from node-semver", () => {
  const rows = [
    ...read("docs/javascript.md").matchAll(/^\| `(\w+\(".*?)` \| `(.*?)` \| `(.*?)` \|/gm),
  ];
  assert.equal(rows.length, 4);
  for (const [, call, ...shown] of rows) {
    const answer = new Function("semver", `return String(semver.${call.replaceAll("\\|", "|")})`);
    assert.deepEqual([nodeSemver, semver].map(answer), shown, call);
  }
});

test("the examples in the doc comments", () => {
  const sources = list("js/src").filter((name) => name.endsWith(".ts"));
  const comments = sources.flatMap((name) => [
    ...read(`js/src/${name}`).matchAll(/@example\n(.*?)\*\//gs),
  ]);
  assert.ok(comments.length > 10);
  for (const [, comment] of comments) {
    const names = { assert, ...polyver };
    new Function(...Object.keys(names), comment.replace(/^ *\*/gm, ""))(...Object.values(names));
  }
});

test("the types serve import, require and bundlers", () => {
  const program = `
    import { Range, Version, sort } from "polyver";
    import semver, { type SemVer } from "polyver/semver";
    export const best: Version | null = new Range("npm", "1").best([new Version("npm", "1.0.0")]);
    export const sorted: string[] = sort("deb", ["1"], { reverse: true });
    export const parsed: SemVer | null = semver.parse("1.2.3", { loose: true });
    export const major: number | undefined = new semver.Range("1").set[0]?.[0]?.semver.major;
    // @ts-expect-error
    new Range("npm", "1").update("2.0.0", "guess");
    // @ts-expect-error
    semver.inc("1.2.3", "huge");`;
  checkTypes(program);
});
