// Keeps the state and the browser's history in step.

import { useLayoutEffect, useState } from "preact/hooks";
import { fromAddress, type State, toAddress } from "./state.js";

/** Makes a change. One that is typed joins the last step of the history, if that was typed too. */
export type Change = (fields: Partial<State>, how?: "typed") => void;

/** Browsers refuse to change the address as often as a held key repeats. */
const TYPING_PAUSE_MS = 200;

let isTyping = false;
let unwritten: { hash: string; timer: number } | null = null;

function forget(): void {
  clearTimeout(unwritten?.timer);
  unwritten = null;
}

function flush(): void {
  if (unwritten) history.replaceState(null, "", unwritten.hash);
  forget();
}

function endStep(): void {
  flush();
  isTyping = false;
}

function write(hash: string, isTyped: boolean): void {
  if (isTyped && isTyping) {
    forget();
    unwritten = { hash, timer: window.setTimeout(flush, TYPING_PAUSE_MS) };
    return;
  }
  flush();
  if (hash !== location.hash) history.pushState(null, "", hash);
  isTyping = isTyped;
}

let current = fromAddress(location.hash);

/** The state, what is wrong with the address if anything is, and the way to change the state. */
export function useAddress(): { state: State; problem: string | null; change: Change } {
  const [, show] = useState(current);
  useLayoutEffect(() => {
    const follow = (): void => {
      forget();
      isTyping = false;
      current = fromAddress(location.hash);
      show(current);
    };
    addEventListener("popstate", follow);
    addEventListener("focusout", endStep);
    return () => {
      removeEventListener("popstate", follow);
      removeEventListener("focusout", endStep);
    };
  }, []);
  const change: Change = (fields, how) => {
    const state = { ...current.state, ...fields };
    const { hash, problem } = toAddress(state);
    write(hash, how === "typed");
    current = { state, problem };
    show(current);
  };
  return { ...current, change };
}
