// The command lines that give the page's answers, for a POSIX shell.

import { dialects } from "polyver";
import { dialectsOf, versionsOf } from "./answer.js";
import type { State } from "./state.js";

function quote(word: string): string {
  return /^[\w.,:/@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function commandLine(state: State, command: string[], operands: string[]): string {
  const flags = [
    state.loose && "--loose",
    state.includePrerelease && "--include-prerelease",
    state.comparators && "--comparators",
    operands.some((operand) => operand.startsWith("-")) && "--",
  ].filter((flag) => flag !== false);
  return ["polyver", ...command, ...flags, ...operands].map(quote).join(" ");
}

export function explainCommand(state: State): string {
  const names = dialectsOf(state);
  const named = names.length > dialects().length ? ["--dialect", names.join(",")] : [];
  return commandLine(state, ["explain", ...named], [state.range, ...versionsOf(state)]);
}

export function convertCommand(state: State): string {
  return commandLine(state, ["convert"], [state.dialect.trim(), state.to.trim(), state.range]);
}

export function relateCommand(state: State): string {
  return commandLine(state, ["relate"], [state.dialect.trim(), state.range, state.other]);
}
