// Takes the README's picture of the built page.

import { join } from "node:path";
import { start } from "./browser.mjs";

const { visit, stop } = await start();
const path = join(import.meta.dirname, "../../docs/page.png");
const settings = { viewport: { width: 1200, height: 1160 }, deviceScaleFactor: 1.5 };
await visit("", settings, (page) => page.screenshot({ path }));
await stop();
