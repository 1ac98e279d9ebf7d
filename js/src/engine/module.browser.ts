import { decodeModule } from "./embedded.js";

// Nothing is awaited, because a classic script and a `require` cannot wait.
export const compiled = new WebAssembly.Module(decodeModule());
