// Both entry points in one bundle, so that they share one instance. The build writes a small file
// for each, which exports its half.

export * as index from "./index.js";
export * as semver from "./semver/index.js";
