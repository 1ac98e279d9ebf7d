// Asks the library for all that a state shows. It runs in the worker.

import {
  type Conversion,
  dialect,
  dialects,
  type Explanation,
  explain,
  type Options,
  PolyverError,
  Range,
  type Relation,
  snapshot,
} from "polyver";
import type { State } from "./state.js";

/** Only one page of versions is explained and drawn, however long the list is. */
const PAGE_SIZE = 25;

/** What is wrong, and where in which text if it is about one. */
export interface Fault {
  message: string;
  text: string;
  offset: number | null;
}

export type Result<T> = { ok: T } | { fault: Fault };

/** What one dialect makes of the whole list. */
export interface Tally {
  dialect: string;
  matching: number;
  pick: string | null;
}

export interface Listing {
  /** How many versions were pasted, and how many of those the filter lets through. */
  total: number;
  filtered: number;
  page: number;
  pages: number;
  /** The versions on the page, and how many come before them. */
  versions: string[];
  skipped: number;
}

/** A `Relation` with its versions as text, since no `Version` can leave the worker. */
export type Related = Pick<Relation, "kind"> & Record<"both" | "onlyA" | "onlyB", string | null>;

export interface Answer {
  /** The state that this answers. */
  state: State;
  builtIn: string[];
  /** The main name of the state's dialect, if there is such a dialect. */
  chosen: string | null;
  /** Its verdicts are for the listing's versions. */
  explanation: Explanation;
  listing: Listing;
  tallies: Tally[];
  closer: Result<{
    conversion: Result<Conversion> | null;
    relation: Result<Related> | null;
  }>;
}

function attempt<T>(text: string, work: () => T): Result<T> {
  try {
    return { ok: work() };
  } catch (error) {
    if (!(error instanceof PolyverError)) throw error;
    return { fault: { message: error.message, text, offset: error.offset } };
  }
}

function optionsOf({ loose, includePrerelease, comparators }: State): Options {
  return { loose, includePrerelease, comparators };
}

/** Quotes and brackets go too, so that an array from JSON or from `npm view` will do. */
export function versionsOf(state: State): string[] {
  return state.versions.split(/[\s,"'[\]]+/).filter(Boolean);
}

function chosenRange(state: State): Result<Range> {
  return attempt(state.range, () => new Range(state.dialect.trim(), state.range, optionsOf(state)));
}

/** `vers` names a dialect only together with a range. */
function chosenDialect(state: State): string | null {
  const range = chosenRange(state);
  const named = attempt("", () => dialect(state.dialect.trim()));
  return "ok" in range ? range.ok.dialect : "ok" in named ? named.ok : null;
}

/** The built-in dialects, after the chosen one if that is made at run time. */
export function dialectsOf(state: State): string[] {
  const [builtIn, chosen] = [dialects(), chosenDialect(state)];
  return chosen === null || builtIn.includes(chosen) ? builtIn : [chosen, ...builtIn];
}

function list(state: State, all: string[], range: Result<Range>): Listing {
  const matches = "ok" in range && state.show !== "all" ? range.ok.matches(all) : [];
  const isShown = (_: string, index: number): boolean =>
    state.show === "all" || (state.show === "matching") === (matches[index] === true);
  const shown = all.filter(isShown);
  const pages = Math.max(1, Math.ceil(shown.length / PAGE_SIZE));
  const page = Math.min(state.page, pages);
  const skipped = (page - 1) * PAGE_SIZE;
  const versions = shown.slice(skipped, skipped + PAGE_SIZE);
  return { total: all.length, filtered: shown.length, page, pages, versions, skipped };
}

function lookCloser(state: State, range: Result<Range>): Answer["closer"] {
  if ("fault" in range) return range;
  const relate = (): Related => {
    const other = new Range(range.ok.dialect, state.other, optionsOf(state));
    const { kind, both, onlyA, onlyB } = range.ok.relate(other);
    const [inBoth, inA, inB] = [both, onlyA, onlyB].map((version) => version?.toString());
    return { kind, both: inBoth ?? null, onlyA: inA ?? null, onlyB: inB ?? null };
  };
  const to = state.to.trim();
  return {
    ok: {
      conversion: to ? attempt(to, () => range.ok.convert(to)) : null,
      relation: state.other ? attempt(state.other, relate) : null,
    },
  };
}

export function answer(state: State): Answer {
  const [options, versions, range] = [optionsOf(state), versionsOf(state), chosenRange(state)];
  const listing = list(state, versions, range);
  const explanation = explain(state.range, dialectsOf(state), listing.versions, options);
  const tally = (dialect: string): Tally => {
    const own = new Range(dialect, state.range, options);
    const matching = own.matches(versions).filter(Boolean).length;
    return { dialect, matching, pick: own.best(versions, { skipInvalid: true }) };
  };
  return {
    state,
    builtIn: dialects(),
    chosen: chosenDialect(state),
    explanation,
    listing,
    tallies: explanation.rows.flatMap((row) => row.dialects.map(tally)),
    closer: lookCloser(state, range),
  };
}

export function snapshotOf(state: State): string {
  return snapshot([state.range], dialectsOf(state), versionsOf(state), optionsOf(state));
}
