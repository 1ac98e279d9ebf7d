// What each dialect makes of the range.

import type { JSX } from "preact";
import type { Props } from "./controls.js";
import { Axis, NumberLine } from "./number-line.js";
import { FaultView, printable, Words } from "./text.js";

function summary(reading: number, meanings: number, refusing: number): string {
  if (reading === 0) return "No dialect reads this range.";
  const read = reading === 1 ? "1 dialect reads it" : `${reading} dialects read it`;
  const ways = meanings > 1 ? ` in ${meanings} ways` : reading > 1 ? " alike" : "";
  const refuse = refusing === 1 ? "; 1 refuses it" : refusing > 1 ? `; ${refusing} refuse it` : "";
  return `${read}${ways}${refuse}.`;
}

export function Compare({ state, answer, change }: Props): JSX.Element {
  const { axis, rows, refusals } = answer.explanation;
  // With nothing else to show, the refusals are the answer.
  const isUnfolded = state.refusals || rows.length === 0;
  return (
    <section aria-labelledby="compare">
      <div class="heading">
        <h2 id="compare">Compare</h2>
        <p role="status">{summary(answer.tallies.length, rows.length, refusals.length)}</p>
      </div>
      {rows.length > 0 && (
        <div class="meanings">
          <div class="scale">
            <span class="quiet">Choose one for a closer look</span>
            {axis.length > 0 ? <Axis labels={axis} /> : <span />}
            <span class="quiet key">
              <span>● included</span>
              <span>○ left out</span>
              <span>◆ ◇ prereleases</span>
              <span>- - only some</span>
            </span>
          </div>
          <ul aria-label="Meanings">
            {rows.map((row) => (
              <li key={row.dialects[0]}>
                <div class="names">
                  {row.dialects.map((name) => (
                    <button
                      type="button"
                      key={name}
                      aria-pressed={name === answer.chosen}
                      onClick={() => change({ dialect: name })}
                    >
                      {printable(name)}
                    </button>
                  ))}
                </div>
                <div class="lines">
                  {row.lines.map((line) => [
                    <NumberLine key={`${line.name} line`} line={line} ticks={axis.length} />,
                    <p key={line.name} title={printable(line.notation)}>
                      <span class="quiet">{line.name}:</span> <Words text={line.words} />
                    </p>,
                  ])}
                </div>
              </li>
            ))}
          </ul>
        </div>
      )}
      {refusals.length > 0 && (
        <details
          open={isUnfolded}
          onToggle={({ currentTarget: { open } }) =>
            open !== isUnfolded && change({ refusals: open })
          }
        >
          <summary>
            Refused by {refusals.map(({ dialect }) => printable(dialect)).join(", ")}
          </summary>
          <ul class="refusals" aria-label="Refusals">
            {refusals.map(({ dialect, error }) => (
              <li key={dialect}>
                <FaultView
                  message={error.message}
                  text={answer.state.range}
                  offset={error.offset ?? null}
                />
              </li>
            ))}
          </ul>
        </details>
      )}
    </section>
  );
}
