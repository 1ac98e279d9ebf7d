// Nothing is freed by hand, and yet memory stays flat and every set keeps its meaning.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { Range } from "polyver";

/** The megabytes that a process holds after a tenth of the turns, and after all. It never yields. */
function memoryAround(turns, statement) {
  const program = `
    const { Range } = require("polyver"), semver = require("polyver/semver");
    const held = () => { gc(); const { heapUsed, external } = process.memoryUsage(); return (heapUsed + external) / 2 ** 20; };
    const sizes = [];
    for (let n = 1; n <= ${turns}; n++) {
      ${statement};
      if (n === ${turns / 10} || n === ${turns}) sizes.push(held());
    }
    console.log(JSON.stringify(sizes));`;
  const args = ["--expose-gc", "--eval", program];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: import.meta.dirname }));
}

for (const [what, turns, statement] of [
  ["two million ranges", 2e6, `new Range("npm", "^1." + n + ".0-rc.1").test("1.2.3")`],
  ["ranges of polyver/semver", 5e5, `new semver.Range("^1." + n + ".0-rc.1").test("1.2.3")`],
  ["computed sets", 1e5, `new Range("npm", "^1." + n + ".0-a").complement().isEmpty()`],
  ["long ranges", 1000, `new Range("npm", "1.0.0-" + n + " ".repeat(1e5)).isEmpty()`],
]) {
  test(`${what}, made and dropped, leave memory flat`, () => {
    const [early, late] = memoryAround(turns, statement);
    assert.ok(late - early < 2 && late < 50, `from ${early} to ${late} MB`);
  });
}

const pin = (n) => new Range("npm", `${n}.0.0`);

function takeAllSlots() {
  for (let n = 0; n < 5000; n++) pin(n);
}

test("more ranges than slots all keep their meaning", () => {
  const pins = Array.from({ length: 10_000 }, (_, n) => pin(n));
  for (const [n, range] of pins.entries()) {
    assert.deepEqual(range.matches([`${n}.0.0`, `${n + 1}.0.0`]), [true, false]);
  }
});

test("loading one operand may take the slot of the other", () => {
  for (let others = 4090; others < 4100; others++) {
    const wide = new Range("npm", "*");
    takeAllSlots();
    const narrow = pin(1);
    for (let n = 0; n < others; n++) pin(n + 2);
    assert.equal(narrow.relate(wide).kind, "subset");
  }
});

test("sets nest to any depth, on either side, and may share their operands", () => {
  const pins = Array.from({ length: 20_000 }, (_, n) => pin(n % 50));
  const leftDeep = pins.reduce((all, one) => all.union(one));
  const rightDeep = pins.reduce((all, one) => one.union(all));
  const doubled = pins.slice(0, 100).reduce((all) => all.union(all), leftDeep);
  for (const set of [doubled, leftDeep, rightDeep, doubled]) {
    takeAllSlots();
    assert.deepEqual(set.matches(["0.0.0", "49.0.0", "50.0.0"]), [true, true, false]);
  }
  assert.ok(leftDeep.equals(rightDeep));
});
