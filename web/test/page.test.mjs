import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, test } from "node:test";
import { dialects, snapshot } from "polyver";
import { eventually, settled, start } from "./browser.mjs";

const { visit, stop } = await start();
after(stop);

/** A test on the page for a state, or for a fragment as it is written. */
function onPage(name, state, work, settings = {}) {
  const hash = typeof state === "string" ? state : `#${new URLSearchParams(state)}`;
  test(name, () => visit(hash, settings, work));
}

const field = (page, label) => page.getByLabel(label, { exact: true });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const region = (page, name) => page.getByRole("region", { name });
const meaning = (page, name) =>
  field(page, "Meanings")
    .getByRole("listitem")
    .filter({ has: button(page, name) });
const shows = (locator, expected) => eventually(() => locator.textContent(), expected);
const holds = (locator, expected) => eventually(() => locator.inputValue(), expected);
const words = (page, name) => meaning(page, name).locator("p").allTextContents();

/** The cells of a table, by the head of their row. */
function cells(table) {
  return table.evaluate((table) => {
    const rows = [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent));
    return Object.fromEntries(rows.map(([head, ...rest]) => [head, rest]));
  });
}

async function marks(page, version, names) {
  const table = await cells(field(page, "Versions in each dialect"));
  return names.map((name) => table[version]?.[table.Version.indexOf(name)]);
}

async function copied(page, label) {
  await button(page, label).click();
  await shows(button(page, label), /✓$/);
  return page.evaluate(() => navigator.clipboard.readText());
}

/** The arguments that a shell makes of a command line. */
function argumentsOf(line) {
  const script = `polyver() { printf '%s\\0' "$@"; }; ${line}`;
  return execFileSync("sh", ["-c", script], { encoding: "utf8" }).split("\0").slice(0, -1);
}

onPage("it opens on an example, and dialects that agree share a row", "", async (page) => {
  await holds(field(page, "Range"), "1.2");
  const names = await meaning(page, "npm").getByRole("button").allTextContents();
  assert.deepEqual(names, ["npm", "masterminds"]);
  assert.deepEqual(await words(page, "npm"), [
    "releases: at least 1.2.0 and below 1.3.0",
    "prereleases: none",
  ]);
  assert.equal((await words(page, "cargo"))[0], "releases: at least 1.2.0 and below 2.0.0");
  assert.equal((await words(page, "gem"))[0], "releases: exactly 1.2");
});

onPage("each example is one click away, and has no fault in it", "", async (page) => {
  const examples = await field(page, "Examples").getByRole("button").all();
  assert.ok(examples.length >= 4);
  for (const example of examples) {
    await example.click();
    await holds(field(page, "Range"), await example.locator("code").textContent());
    await settled(page);
    await shows(region(page, "Relation"), /In both/);
    assert.equal(await region(page, "Look closer").locator(".fault").count(), 0);
  }
});

onPage("the ends lie on one axis, and prereleases apart", { range: "" }, async (page) => {
  await field(page, "Range").pressSequentially("^1.2.3-beta.2");
  await shows(meaning(page, "masterminds"), /prereleases: at least 1.2.3-beta.2 and below 2.0.0-0/);
  const middle = async (locator) => {
    const { x, width } = await locator.boundingBox();
    return x + width / 2;
  };
  const tick = (label) => middle(page.locator(".axis text").getByText(label));
  const end = (name, line, kind) =>
    middle(meaning(page, name).locator(".line").nth(line).locator(kind));
  for (const name of ["npm", "masterminds", "composer"]) {
    assert.ok(Math.abs((await end(name, 0, ".closed")) - (await tick("1.2.3"))) < 2, name);
    assert.ok(Math.abs((await end(name, 0, ".open")) - (await tick("2.0.0"))) < 2, name);
    assert.ok((await end(name, 1, ".closed")) < (await tick("1.2.3")) - 5, name);
  }
  assert.ok((await end("npm", 1, ".open")) < (await end("masterminds", 1, ".open")) - 5);
});

onPage("refusals unfold, with error, caret and hint", { range: ">=1.2.3 <2" }, async (page) => {
  const cargo = field(page, "Refusals")
    .locator("li")
    .filter({ hasText: /^cargo:/ });
  assert.equal(await cargo.isVisible(), false);
  await page.getByText(/^Refused by .*cargo/).click();
  await cargo.waitFor();
  await shows(cargo.locator("p"), /expected ",".* \(npm separates them with a space\)$/);
  await shows(cargo.locator("pre"), ">=1.2.3 <2\n        ^");

  await field(page, "Range").fill("≥1");
  await page.getByText("No dialect reads this range.").waitFor();
  await shows(cargo, /write ">="\)≥1\n\^$/);
});

onPage("each of the three options changes the reading", { range: ">=01.2.3" }, async (page) => {
  assert.deepEqual(await words(page, "npm"), []);
  await field(page, "Loose").check();
  await shows(meaning(page, "npm"), /releases: at least 1.2.3prereleases: none/);
  await field(page, "Include prereleases").check();
  await shows(meaning(page, "npm"), /prereleases: at least 1.2.4-0/);
  await field(page, "Range").fill("= 1.2");
  await shows(meaning(page, "npm"), /releases: at least 1.2.0 and below 1.3.0/);
  await field(page, "Plain comparators").check();
  await shows(meaning(page, "npm"), /releases: exactly 1.2.0/);
});

onPage("versions get marks, reasons and the installer's pick", { range: "1.2" }, async (page) => {
  await field(page, "Versions").fill("\ufeff1.2.0, 1.2.5\r\n\r\n'1.9.0'\t 1.2.9-rc.1,oops");
  const names = ["npm", "cargo", "gem", "nuget"];
  await eventually(() => marks(page, "oops", names), ["?", "?", "?", "?"]);
  assert.deepEqual(await marks(page, "1.2.0", names), ["✓", "✓", "★", "★"]);
  assert.deepEqual(await marks(page, "1.2.5", names), ["★", "✓", "✗", "(✓)"]);
  assert.deepEqual(await marks(page, "1.9.0", [...names, "In npm"]), [
    ...["✗", "★", "✗", "(✓)"],
    "above the bound <1.3.0",
  ]);
  assert.deepEqual(await marks(page, "Matches of 5", names), ["2", "3", "1", "4"]);
  const picks = await cells(page.getByRole("table", { name: "The installer picks" }));
  assert.deepEqual([picks["1.2.5"], picks["1.9.0"]], [["npm, masterminds, go"], ["cargo, julia"]]);
  assert.match(picks.nothing[0], /maven/);

  await button(page, "1.2.9-rc.1").click();
  const reasons = field(page, "Reasons for 1.2.9-rc.1");
  await shows(reasons, /npm: a prerelease that the range does not admit; try 1.2 \|\| 1.2.9-rc.1/);
  await shows(reasons, /maven, nuget: matches, but would not be installed/);
});

onPage("10,000 versions are all counted, and drawn a page at a time", "", async (page) => {
  const all = Array.from({ length: 10_000 }, (_, n) => `1.${Math.floor(n / 100)}.${n % 100}`);
  await field(page, "Versions").focus();
  await page.evaluate((text) => navigator.clipboard.writeText(text), all.join("\n"));
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+v");
  await eventually(() => marks(page, "Matches of 10,000", ["npm", "cargo"]), ["100", "9800"]);
  const picks = await cells(page.getByRole("table", { name: "The installer picks" }));
  assert.deepEqual(picks["1.99.99"], ["cargo, julia"]);
  // What keeps the page free: a worker does the work, and little of it is drawn.
  assert.equal(page.workers().length, 1);
  assert.ok((await page.locator("*").count()) < 3000);

  await button(page, "Last page").click();
  await page.getByText("9,976–10,000 of 10,000 versions").waitFor();
  assert.deepEqual(await marks(page, "1.99.99", ["npm", "cargo"]), ["✗", "★"]);
  await field(page, "Show").selectOption("matches in npm");
  await button(page, "Next page").click();
  await page.getByText("26–50 of 100 versions").waitFor();
  await page.reload();
  await eventually(() => marks(page, "1.2.25", ["npm"]), ["✓"]);
});

onPage("a closer look converts and relates", { range: ">=1.19.0-0" }, async (page) => {
  await button(page, "masterminds").click();
  await holds(field(page, "Dialect"), "masterminds");
  await field(page, "Convert to").selectOption("npm");
  const [conversion, relation] = [region(page, "Conversion"), region(page, "Relation")];
  await shows(conversion, /Exact on plain releases: they differ on 1.19.0-0.>=1.19.0Copy/);

  await field(page, "Second range").fill(">=1.0.0 <1.20.0");
  await shows(relation, /Overlapping/);
  const proofs = await cells(field(page, "Versions that prove it"));
  assert.deepEqual([proofs["In both"], proofs["Only in the second"]], [["1.19.0"], ["1.0.0"]]);
  await field(page, "Second range").fill(">=1.0.0 <?");
  await shows(relation.locator("pre"), ">=1.0.0 <?\n         ^");
  await field(page, "Convert to").selectOption("deb");
  await shows(conversion.locator(".fault"), /deb/);
});

onPage("a dialect goes by any name that the library knows", { range: "<1.2.0" }, async (page) => {
  await field(page, "Dialect").selectOption("another name…");
  await field(page, "Dialect, by name").pressSequentially("golang");
  await eventually(() => button(page, "go").getAttribute("aria-pressed"), "true");
  await holds(field(page, "Dialect, by name"), "golang");
  await field(page, "Dialect, by name").fill("cobol");
  await shows(region(page, "Look closer"), /unknown dialect "cobol"/);

  await field(page, "Range").fill("vers:pypi/>=1.2");
  await field(page, "Dialect").selectOption("vers");
  await eventually(() => button(page, "pypi").getAttribute("aria-pressed"), "true");
});

onPage(
  "a pattern gets a row of its own",
  { range: "^1.12", dialect: "like:1.12-alpine", versions: "1.15-alpine 1.16" },
  async (page) => {
    const name = "pattern:{major:1-5}.{minor}{pre}-alpine";
    await shows(meaning(page, name), /at least 1.12-alpine and below 2.0-alpine/);
    const picks = await cells(page.getByRole("table", { name: "The installer picks" }));
    assert.ok(picks["1.15-alpine"][0].startsWith(name));
    const named = argumentsOf(await copied(page, "Copy command")).slice(1, 3);
    assert.deepEqual(named, ["--dialect", [name, ...dialects()].join(",")]);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
  },
  { viewport: { width: 320, height: 640 } },
);

onPage("a link shows the same page", "", async (page) => {
  await field(page, "Range").fill(">=1.2.0+b || <1");
  await field(page, "Versions").fill("1.2.0+b\n#&=% é");
  await field(page, "Loose").check();
  await page.getByText(/^Refused by/).click();
  await button(page, "é").click();
  await field(page, "Convert to").selectOption("maven");
  await field(page, "Second range").fill("^2");
  await eventually(() => page.url(), /refusals=true.*other=%5E2$/);
  await settled(page);
  const shown = await page.locator("main").ariaSnapshot();
  assert.match(shown, /Reasons for é/);
  await visit(new URL(page.url()).hash, {}, async (other) => {
    assert.equal(await other.locator("main").ariaSnapshot(), shown);
  });
});

onPage("Back undoes a click or a run of typing, and Forward redoes it", "", async (page) => {
  await field(page, "Range").fill("");
  await field(page, "Range").pressSequentially("~3.4");
  await field(page, "Loose").check();
  await page.goBack();
  await eventually(() => field(page, "Loose").isChecked(), false);
  await holds(field(page, "Range"), "~3.4");
  await page.goBack();
  await holds(field(page, "Range"), "1.2");
  await shows(meaning(page, "npm"), /below 1.3.0/);
  await page.goForward();
  await shows(meaning(page, "npm"), /below 3.5.0/);
});

onPage("the buttons copy the snapshot and the commands", "", async (page) => {
  await field(page, "Versions").fill("1.2.5, 1.3.0-rc.1");
  await field(page, "Include prereleases").check();
  const versions = ["1.2.5", "1.3.0-rc.1"];
  const text = snapshot(["1.2"], dialects(), versions, { includePrerelease: true });
  assert.equal(await copied(page, "Copy snapshot"), text);
  const flag = "--include-prerelease";
  assert.equal(await copied(page, "Copy convert command"), `polyver convert ${flag} npm cargo 1.2`);
  assert.equal(
    await copied(page, "Copy relate command"),
    `polyver relate ${flag} npm 1.2 '^1.2.3'`,
  );

  for (const range of ["", "*", `~1 || >2 'a' "b" $HOME \\ !c`, "-1"]) {
    await field(page, "Range").fill(range);
    const rest = [...(range === "-1" ? ["--"] : []), range, ...versions];
    assert.deepEqual(argumentsOf(await copied(page, "Copy command")), ["explain", flag, ...rest]);
  }
});

onPage(
  "without a clipboard, the text is shown",
  { range: "^1" },
  async (page) => {
    await page.evaluate(() => Object.defineProperty(navigator, "clipboard", {}));
    await button(page, "Copy command").click();
    await holds(page.getByLabel("Copy it from here"), "polyver explain '^1'");
  },
  { permissions: [] },
);

const MARKUP = "<img/src=x><b>bold</b>";
onPage(
  "users' text stays text",
  { range: `1${MARKUP}`, versions: `${MARKUP} 1\u202e2`, other: MARKUP, to: MARKUP },
  async (page) => {
    await shows(field(page, "Refusals"), new RegExp(MARKUP));
    await field(page, "Range").fill("1");
    await button(page, MARKUP).click();
    await button(page, "1\\u{202e}2").waitFor();
    await shows(region(page, "Relation").locator("pre"), new RegExp(MARKUP));
    assert.equal(await page.locator("img, b:text('bold')").count(), 0);
  },
);

onPage("a broken or overlong address gives a message and a usable page", "", async (page) => {
  const home = page.url();
  for (const [hash, message, range] of [
    ["#range=%E0%A4%A", /broken: “range” cannot be read. This is an example/, "1.2"],
    ["#range=%5E3&loose=maybe&page=-1&constructor=1", /“loose”, “page”, “constructor”/, "^3"],
    ["#nonsense", /“nonsense” cannot be read/, "1.2"],
    [`#range=${"1".repeat(500_000)}`, /over the limit of 500,000 characters/, "1.2"],
  ]) {
    await page.goto("about:blank");
    await page.goto(home + hash);
    await shows(page.getByRole("alert"), message);
    await holds(field(page, "Range"), range);
    await field(page, "Range").fill("^7");
    await shows(meaning(page, "npm"), /below 8.0.0/);
    await shows(page.getByRole("alert"), "");
  }
});

onPage("a list that is too long for the address is still answered", "", async (page) => {
  await field(page, "Versions").fill(`1.2.7${" ".repeat(500_000)}`);
  await shows(page.getByRole("alert"), /a link will not have the versions/);
  await eventually(() => marks(page, "1.2.7", ["npm"]), ["★"]);
  assert.match(page.url(), /#range=1.2&other=[^&]*$/);
});

onPage("the keyboard reaches every control, and each has a name", "", async (page) => {
  const controls = await page.locator("input, textarea, select, button, summary").all();
  for (const control of controls) {
    await page.keyboard.press("Tab");
    assert.ok(await control.evaluate((element) => element.matches(":focus-visible")));
  }
  const unnamed = /^\s*- (button|textbox|combobox|checkbox|img|table)\b(?! ")/m;
  assert.doesNotMatch(await page.locator("main").ariaSnapshot(), unnamed);

  await button(page, "cargo").press("Enter");
  await holds(field(page, "Dialect"), "cargo");
  await button(page, "2.0.0").press("Space");
  await shows(field(page, "Reasons for 2.0.0"), /cargo.*above the bound <2.0.0/);
});

const PINS = Array.from({ length: 40 }, (_, n) => `2024.${n}.1000`).join(" || ");
onPage(
  "it fits a phone, and follows light and dark",
  { range: PINS, versions: `1.0.0-${"a".repeat(200)} 2.0.0`, why: "2.0.0", refusals: true },
  async (page) => {
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
    const labels = await page.locator(".axis text").all();
    const boxes = await Promise.all(labels.map((label) => label.boundingBox()));
    for (const [index, a] of boxes.entries()) {
      const isClear = (b) => a.x + a.width <= b.x || Math.abs(a.y - b.y) > 10;
      assert.ok(boxes.slice(index + 1).every(isClear), `label ${index} meets another`);
    }
    const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.equal(await paper(), "rgb(255, 255, 255)");
    await page.emulateMedia({ colorScheme: "dark" });
    await eventually(paper, "rgb(20, 23, 27)");
  },
  { viewport: { width: 320, height: 640 }, colorScheme: "light" },
);
