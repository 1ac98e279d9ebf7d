// Loads the package in headless Chromium, with no bundler. CHROMIUM may name the program.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, extname, join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { snapshot } from "polyver";

const manifestPath = createRequire(import.meta.url).resolve("polyver/package.json");
const { exports } = JSON.parse(readFileSync(manifestPath));
const dist = join(dirname(manifestPath), "dist");
const imports = { polyver: exports["."].browser, "polyver/semver": exports["./semver"].browser };

const PAGE = `<!doctype html>
<script type="importmap">${JSON.stringify({ imports })}</script>
<script>
  const report = (value) => fetch("/report", { method: "POST", body: JSON.stringify(value) });
  addEventListener("error", (event) => report(event.message ?? "a module did not load"), true);
</script>
<script type="module">
  import { Range, snapshot, sort } from "polyver";
  import semver, { valid } from "polyver/semver";
  let refusal;
  try { new Range("npm", "≥1"); } catch (error) { refusal = [error.name, error.offset]; }
  report([
    new Range("pypi", ">=2,<3").test("2.1"),
    sort("deb", ["1:1.0", "2.0~rc1"]),
    snapshot(["1.2"], ["npm", "cargo"], ["1.9.0"]),
    semver.maxSatisfying(["1.4.0", "2.0.0"], "^1.2"),
    valid("v1.2.3"),
    refusal,
  ]);
</script>`;

const TYPES = { ".mjs": "text/javascript", ".wasm": "application/wasm" };

async function serve(request, response) {
  const file = readdirSync(dist).find((name) => request.url === `/dist/${name}`);
  if (request.url === "/") {
    response.setHeader("Content-Type", "text/html; charset=utf-8").end(PAGE);
  } else if (request.url === "/report") {
    this.emit("report", JSON.parse(await text(request)));
    response.end();
  } else if (file !== undefined && extname(file) in TYPES) {
    response.setHeader("Content-Type", TYPES[extname(file)]).end(readFileSync(join(dist, file)));
  } else {
    response.writeHead(404).end();
  }
}

function openBrowser(url, profile) {
  const flags = [
    ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
    ...["--disable-background-networking", "--disable-component-update"],
    `--user-data-dir=${profile}`,
    // Chromium does not start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ];
  const options = { stdio: "ignore", detached: true };
  return spawn(process.env.CHROMIUM ?? "chromium", [...flags, url], options);
}

// Chromium's helper processes outlive it and write to the profile, so its whole group is ended.
function closeBrowser(browser) {
  try {
    process.kill(-browser.pid, "SIGKILL");
  } catch {
    // It has already ended, or the system has no process groups.
    browser.kill();
  }
}

test("the package loads in a browser", { timeout: 120_000 }, async (context) => {
  const server = createServer(serve).listen(0, "127.0.0.1");
  await once(server, "listening");
  const profile = mkdtempSync(join(tmpdir(), "polyver-chromium-"));
  const browser = openBrowser(`http://127.0.0.1:${server.address().port}/`, profile);
  const ended = once(browser, "exit").then(
    () => ["Chromium ended before the page had reported"],
    (error) => [`install Chromium, or name it in CHROMIUM: ${error.message}`],
  );
  context.after(async () => {
    closeBrowser(browser);
    await ended;
    server.close();
    server.closeAllConnections();
    await rm(profile, { recursive: true, force: true, maxRetries: 10 });
  });

  const [report] = await Promise.race([once(server, "report"), ended]);
  assert.deepEqual(report, [
    true,
    ["2.0~rc1", "1:1.0"],
    snapshot(["1.2"], ["npm", "cargo"], ["1.9.0"]),
    "1.4.0",
    "1.2.3",
    ["PolyverError", 0],
  ]);
});
