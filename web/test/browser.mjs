// Serves the built folder under a path of its own, and opens it in headless Chromium.

import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { chromium } from "playwright-core";

const DIST = join(import.meta.dirname, "../dist");
const PATH = "/some/where/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
/** Only a test that fails waits so long. */
const PATIENCE_MS = 120_000;

function findChromium() {
  const folders = process.env.PATH.split(delimiter);
  const found = process.env.CHROMIUM ?? folders.map((f) => join(f, "chromium")).find(existsSync);
  assert.ok(found, "install Chromium, or give its path in CHROMIUM");
  return found;
}

function serve() {
  const files = readdirSync(DIST, { recursive: true }).filter((file) => extname(file) in TYPES);
  const server = createServer(({ url }, response) => {
    const file = url === PATH ? "index.html" : files.find((file) => url === PATH + file);
    if (file === undefined) return response.writeHead(404).end();
    response.setHeader("Content-Type", TYPES[extname(file)]).end(readFileSync(join(DIST, file)));
  });
  return server.listen(0, "127.0.0.1");
}

export async function start() {
  const server = serve();
  await once(server, "listening");
  const home = `http://127.0.0.1:${server.address().port}${PATH}`;
  const browser = await chromium.launch({ executablePath: findChromium(), timeout: PATIENCE_MS });

  /** Runs `work` on a new page, and fails on a console error or a request outside the folder. */
  async function visit(hash, settings, work) {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ permissions, ...settings });
    context.setDefaultTimeout(PATIENCE_MS);
    const faults = [];
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on(
      "request",
      (request) => request.url().startsWith(home) || faults.push(request.url()),
    );
    try {
      const page = await context.newPage();
      await page.goto(home + hash);
      await settled(page);
      await work(page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  }

  async function stop() {
    await browser.close();
    server.close();
  }
  return { visit, stop };
}

export function settled(page) {
  return page.locator('main[data-busy="false"]').waitFor();
}

/** Waits until `read` gives what is expected, since answers come from a worker. */
export async function eventually(read, expected) {
  const isRight = (found) =>
    expected instanceof RegExp ? expected.test(found) : isDeepStrictEqual(found, expected);
  const deadline = Date.now() + PATIENCE_MS;
  let found = await read();
  while (!isRight(found) && Date.now() < deadline) {
    await sleep(50);
    found = await read();
  }
  if (expected instanceof RegExp) assert.match(found, expected);
  else assert.deepEqual(found, expected);
}
