// Inputs and buttons that several parts of the page use.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Answer } from "../answer.js";
import { ask } from "../ask.js";
import type { Change } from "../history.js";
import type { State } from "../state.js";
import type { Jobs } from "../worker.js";

/** What each part of the page gets. While the worker is busy, `answer` is for an earlier state. */
export interface Props {
  state: State;
  answer: Answer;
  change: Change;
}

/** Keeps a phone from "correcting" a range. */
export const VERBATIM = {
  autocapitalize: "off",
  autocomplete: "off",
  autocorrect: "off",
  spellcheck: false,
} as const;

interface CopyProps {
  label: string;
  job: Exclude<keyof Jobs, "answer">;
  state: State;
}

export function CopyButton({ label, job, state }: CopyProps): JSX.Element {
  const [last, setLast] = useState<{ state: State; uncopied: string | null } | null>(null);
  const copy = async (): Promise<void> => {
    const text = ask(job, state);
    const blob = text.then((text) => new Blob([text], { type: "text/plain" }));
    try {
      // Safari allows this only during the click, so it gets a promise of the text.
      await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
      setLast({ state, uncopied: null });
    } catch {
      // There is no clipboard on a host without HTTPS, and a user may deny it.
      setLast({ state, uncopied: await text });
    }
  };
  const uncopied = last?.state === state ? last.uncopied : undefined;
  return (
    <>
      <button type="button" onClick={copy}>
        {label}
        <span aria-hidden="true" class="copied">
          {uncopied === null ? "✓" : ""}
        </span>
      </button>
      <span role="status" class="unseen">
        {uncopied === null && "Copied"}
      </span>
      {uncopied && (
        <label class="uncopied">
          <span role="alert">The browser did not allow copying. Copy it from here:</span>
          <textarea readOnly value={uncopied} onFocus={(e) => e.currentTarget.select()} />
        </label>
      )}
    </>
  );
}

interface PickerProps {
  label: string;
  field: "dialect" | "to";
  names: string[];
  state: State;
  change: Change;
}

/** A list of names, and a box for any other: an alias, or a dialect that is made at run time. */
export function DialectPicker({ label, field, names, state, change }: PickerProps): JSX.Element {
  const value = state[field];
  // The box must stay while "golang" is typed, though "go" is on the list.
  const [typed, setTyped] = useState<string | null>(null);
  const isOther = typed === value || !names.includes(value);
  const choose = (name: string): void => {
    setTyped(null);
    change({ [field]: name });
  };
  const type = (name: string): void => {
    setTyped(name);
    change({ [field]: name }, "typed");
  };
  return (
    <div class="field">
      <label for={field}>{label}</label>
      <select
        id={field}
        value={isOther ? "" : value}
        onChange={(e) => choose(e.currentTarget.value)}
      >
        {names.map((name) => (
          <option key={name}>{name}</option>
        ))}
        <option value="">another name…</option>
      </select>
      {isOther && (
        <input
          aria-label={`${label}, by name`}
          value={value}
          onInput={(e) => type(e.currentTarget.value)}
          {...VERBATIM}
        />
      )}
    </div>
  );
}
