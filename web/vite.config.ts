import { defineConfig, type Plugin } from "vite";

const POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src data:";

/** Makes the browser refuse any connection. Vite's own server needs one, so this is for builds. */
const sendNothing: Plugin = {
  name: "send-nothing",
  apply: "build",
  transformIndexHtml: () => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY } },
  ],
};

export default defineConfig({
  base: "./",
  plugins: [sendNothing],
  server: { fs: { allow: [".", "../js/dist"] } },
});
