// A list of versions: which match where, why not, and what each installer picks.

import type { JSX } from "preact";
import type { Answer } from "../answer.js";
import { FILTERS } from "../state.js";
import { type Props, VERBATIM } from "./controls.js";
import { MARKS, Matrix, PICKED } from "./matrix.js";
import { count, printable, shortName } from "./text.js";

/** The box stays when there is no answer, since the list may be the cause. */
export function Versions(props: Omit<Props, "answer"> & { answer: Answer | null }): JSX.Element {
  const { state, answer, change } = props;
  const hasResults = answer !== null && answer.listing.total > 0 && answer.tallies.length > 0;
  return (
    <section aria-labelledby="try">
      <div class="heading">
        <h2 id="try">Try versions</h2>
        <p id="list-help">In lines, or with commas or blanks.</p>
      </div>
      <div class="versions">
        <div>
          <textarea
            aria-label="Versions"
            aria-describedby="list-help"
            rows={3}
            value={state.versions}
            onInput={(e) => change({ versions: e.currentTarget.value, page: 1 }, "typed")}
            {...VERBATIM}
          />
          {hasResults && <Picks answer={answer} />}
        </div>
        {hasResults && (
          <div>
            <Pager {...props} answer={answer} />
            <Matrix {...props} answer={answer} />
            <p class="quiet key">
              {[...Object.values(MARKS), PICKED].map(({ sign, label }) => (
                <span key={sign}>
                  {sign} {label}
                </span>
              ))}
            </p>
          </div>
        )}
      </div>
    </section>
  );
}

function Picks({ answer: { tallies } }: { answer: Answer }): JSX.Element {
  const picks = [...new Set(tallies.map(({ pick }) => pick))];
  picks.sort((a, b) => Number(a === null) - Number(b === null));
  return (
    <table class="pairs">
      <caption>The installer picks</caption>
      <tbody>
        {picks.map((pick) => (
          <tr key={pick}>
            <th scope="row">{pick === null ? "nothing" : <code>{printable(pick, 60)}</code>}</th>
            <td>
              {tallies
                .filter((tally) => tally.pick === pick)
                .map(({ dialect }) => printable(dialect))
                .join(", ")}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Pager({ state, answer, change }: Props): JSX.Element {
  const { filtered, page, pages, skipped, versions } = answer.listing;
  const name = shortName(answer.chosen ?? "the dialect");
  const filters = { all: "all", matching: `matches in ${name}`, others: `misses in ${name}` };
  const part = pages > 1 ? `${count(skipped + 1)}–${count(skipped + versions.length)} of ` : "";
  // A button that became `disabled` would drop the keyboard's focus.
  const turn = (label: string, sign: string, to: number): JSX.Element => (
    <button
      type="button"
      aria-label={label}
      aria-disabled={to === page}
      onClick={() => change({ page: to })}
    >
      {sign}
    </button>
  );
  return (
    <div class="bar">
      <div class="field">
        <label for="show">Show</label>
        <select
          id="show"
          value={state.show}
          onChange={(e) =>
            change({ show: FILTERS[e.currentTarget.selectedIndex] ?? "all", page: 1 })
          }
        >
          {FILTERS.map((filter) => (
            <option key={filter} value={filter}>
              {filters[filter]}
            </option>
          ))}
        </select>
      </div>
      <div class="buttons">
        <span role="status" class="quiet">
          {`${part}${count(filtered)} ${filtered === 1 ? "version" : "versions"}`}
        </span>
        {pages > 1 && (
          <>
            {turn("First page", "«", 1)}
            {turn("Previous page", "‹", Math.max(1, page - 1))}
            {turn("Next page", "›", Math.min(pages, page + 1))}
            {turn("Last page", "»", pages)}
          </>
        )}
      </div>
    </div>
  );
}
