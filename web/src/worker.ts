// The library runs here, so that no input can freeze the page. Replies come in the order asked.

import { answer, snapshotOf } from "./answer.js";
import { convertCommand, explainCommand, relateCommand } from "./commands.js";
import type { State } from "./state.js";

const JOBS = { answer, snapshot: snapshotOf, explainCommand, convertCommand, relateCommand };

export type Jobs = typeof JOBS;
export type Reply = { ok: unknown } | { error: string };

function run(job: keyof Jobs, state: State): Reply {
  try {
    return { ok: JOBS[job](state) };
  } catch (error) {
    return { error: String(error) };
  }
}

self.onmessage = ({ data }: MessageEvent<[keyof Jobs, State]>): void => postMessage(run(...data));
