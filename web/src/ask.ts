// The page's side of the worker.

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Answer } from "./answer.js";
import type { State } from "./state.js";
import type { Jobs, Reply } from "./worker.js";

const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
const waiting: ((reply: Reply) => void)[] = [];
worker.onmessage = ({ data }: MessageEvent<Reply>): void => waiting.shift()?.(data);

let failure: Reply | null = null;
worker.onerror = ({ message }): void => {
  failure = { error: message ?? "its script did not load" };
  for (const resolve of waiting.splice(0)) resolve(failure);
};

export async function ask<Job extends keyof Jobs>(
  job: Job,
  state: State,
): Promise<ReturnType<Jobs[Job]>> {
  worker.postMessage([job, state]);
  const reply = failure ?? (await new Promise<Reply>((resolve) => waiting.push(resolve)));
  if ("error" in reply) throw new Error(reply.error);
  return reply.ok as ReturnType<Jobs[Job]>;
}

interface Latest {
  answer: Answer | null;
  error: string | null;
  isBusy: boolean;
}

/** The latest answer. States that come and go while the worker is busy are never asked about. */
export function useAnswer(state: State): Latest {
  const [latest, setLatest] = useState<Omit<Latest, "isBusy"> & { asked: State | null }>({
    answer: null,
    error: null,
    asked: null,
  });
  const isAsking = useRef(false);
  useLayoutEffect(() => {
    if (isAsking.current || latest.asked === state) return;
    isAsking.current = true;
    const finish = (answer: Answer | null, error: string | null): void => {
      isAsking.current = false;
      setLatest({ answer, error, asked: state });
    };
    ask("answer", state).then(
      (answer) => finish(answer, null),
      (error: Error) => finish(null, error.message),
    );
  }, [state, latest]);
  return { ...latest, isBusy: latest.asked !== state };
}
