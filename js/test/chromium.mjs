// Runs a page in headless Chromium. CHROMIUM may name the program.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";

const HEAD = `<!doctype html>
<script>
  const report = (value) => fetch("/report", { method: "POST", body: JSON.stringify(value) });
  addEventListener("error", (event) => report(event.message ?? "a script did not load"), true);
</script>`;

function serve(folder, html) {
  const files = readdirSync(folder, { recursive: true });
  const server = createServer(async (request, response) => {
    const file = files.find((name) => request.url === `/${name}`);
    if (request.url === "/") {
      response.setHeader("Content-Type", "text/html").end(HEAD + html);
    } else if (request.url === "/report") {
      server.emit("report", JSON.parse(await text(request)));
      response.end();
    } else if (/\.m?js$/.test(file)) {
      response.setHeader("Content-Type", "text/javascript").end(readFileSync(join(folder, file)));
    } else {
      response.writeHead(404).end();
    }
  });
  return server.listen(0, "127.0.0.1");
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

/** What the page passes to `report`, or its first error. It may load the scripts in `folder`. */
export async function reportOf(html, folder, context) {
  const server = serve(folder, html);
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
  return report;
}
