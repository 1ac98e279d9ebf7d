// The range, its options and the examples.

import type { JSX } from "preact";
import { EXAMPLES } from "../state.js";
import { CopyButton, type Props, VERBATIM } from "./controls.js";

const OPTIONS = [
  ["loose", "Loose", "Read forgivingly, where the dialect can"],
  ["includePrerelease", "Include prereleases", "Match prereleases within the bounds"],
  [
    "comparators",
    "Plain comparators",
    "Read comparators joined by commas, as advisories have them",
  ],
] as const;

export function Question({ state, change }: Omit<Props, "answer">): JSX.Element {
  return (
    <section class="question" aria-label="The question">
      <div class="range">
        <label for="range">Range</label>
        <input
          id="range"
          value={state.range}
          onInput={(e) => change({ range: e.currentTarget.value }, "typed")}
          {...VERBATIM}
        />
      </div>
      <div class="bar">
        <fieldset>
          <legend class="unseen">Options</legend>
          {OPTIONS.map(([name, label, help]) => (
            <label key={name} title={help}>
              <input
                type="checkbox"
                checked={state[name]}
                onChange={(e) => change({ [name]: e.currentTarget.checked })}
              />
              {label}
            </label>
          ))}
        </fieldset>
        <div class="buttons">
          <CopyButton label="Copy snapshot" job="snapshot" state={state} />
          <CopyButton label="Copy command" job="explainCommand" state={state} />
        </div>
      </div>
      <nav aria-label="Examples">
        <span class="quiet">Examples</span>
        {EXAMPLES.map((example) => (
          <button
            type="button"
            class="link"
            key={example.label}
            onClick={() => change(example.state)}
          >
            <code>{example.state.range}</code> <span class="quiet">{example.label}</span>
          </button>
        ))}
      </nav>
    </section>
  );
}
