// One page of versions against all dialects that read the range.

import type { Explanation } from "polyver";
import type { JSX } from "preact";
import type { Props } from "./controls.js";
import { count, printable, shortName } from "./text.js";

type Verdict = Explanation["rows"][number]["verdicts"][number][number];

export const MARKS = {
  installs: { sign: "✓", label: "matches" },
  "passed-over": { sign: "(✓)", label: "matches, but the installer passes it over" },
  misses: { sign: "✗", label: "does not match" },
  invalid: { sign: "?", label: "not a version there" },
};

export const PICKED = { sign: "★", label: "the installer's pick" };

export function Matrix({ state, answer, change }: Props): JSX.Element {
  const { tallies, listing, explanation, chosen } = answer;
  const hasReasons = tallies.some(({ dialect }) => dialect === chosen);
  const row = (version: string, index: number): JSX.Element[] => {
    const verdicts = explanation.rows.flatMap((row) => row.verdicts[index] ?? []);
    const verdictOf = (name: string | null): Verdict | undefined =>
      verdicts.find(({ dialects }) => dialects.some((dialect) => dialect === name));
    const isUnfolded = state.why === version;
    const marks = (
      <tr key={index}>
        <th scope="row">
          <button
            type="button"
            class="link"
            aria-expanded={isUnfolded}
            onClick={() => change({ why: isUnfolded ? "" : version })}
          >
            <code>{printable(version, 60)}</code>
          </button>
        </th>
        {tallies.map(({ dialect, pick }) => (
          <Cell key={dialect} verdict={verdictOf(dialect)} isPicked={pick === version} />
        ))}
        {hasReasons && <td class="reason">{printable(verdictOf(chosen)?.words ?? "")}</td>}
      </tr>
    );
    const reasons = (
      <tr key={`${index} reasons`} class="reasons">
        <td colSpan={1 + tallies.length + Number(hasReasons)}>
          <Reasons version={version} verdicts={verdicts} />
        </td>
      </tr>
    );
    return isUnfolded ? [marks, reasons] : [marks];
  };
  return (
    <div class="matrix">
      <table aria-label="Versions in each dialect">
        <thead>
          <tr>
            <th scope="col">Version</th>
            {tallies.map(({ dialect }) => (
              <th scope="col" key={dialect} class="upright">
                <span>{shortName(dialect)}</span>
              </th>
            ))}
            {hasReasons && (
              <th scope="col" class="reason">
                In {shortName(chosen ?? "")}
              </th>
            )}
          </tr>
        </thead>
        <tbody>{listing.versions.flatMap(row)}</tbody>
        <tfoot>
          <tr>
            <th scope="row">Matches of {count(listing.total)}</th>
            {tallies.map(({ dialect, matching }) => (
              <td key={dialect}>{matching}</td>
            ))}
            {hasReasons && <td class="reason" />}
          </tr>
        </tfoot>
      </table>
    </div>
  );
}

function Cell({
  verdict,
  isPicked,
}: {
  verdict: Verdict | undefined;
  isPicked: boolean;
}): JSX.Element {
  if (verdict === undefined) return <td />;
  const { sign, label } = MARKS[verdict.outcome];
  // Some installers fall back on a version that does not match, so a pick may be a miss too.
  const shown = !isPicked ? sign : verdict.outcome === "misses" ? sign + PICKED.sign : PICKED.sign;
  return (
    <td class={verdict.outcome} title={printable(verdict.words)}>
      <span role="img" aria-label={isPicked ? `${label}; ${PICKED.label}` : label}>
        {shown}
      </span>
    </td>
  );
}

function Reasons({ version, verdicts }: { version: string; verdicts: Verdict[] }): JSX.Element {
  // Dialects that read the range in different ways may still say the same of a version.
  const distinct = [...new Map(verdicts.map((verdict) => [verdict.words, verdict])).values()];
  return (
    <ul aria-label={`Reasons for ${printable(version, 60)}`}>
      {distinct.map(({ outcome, words }) => {
        const dialects = verdicts.flatMap((each) => (each.words === words ? each.dialects : []));
        return (
          <li key={words}>
            <span class={outcome} aria-hidden="true">
              {MARKS[outcome].sign}
            </span>
            <span>
              <span class="quiet">{printable(dialects.join(", "))}:</span> {printable(words)}
            </span>
          </li>
        );
      })}
    </ul>
  );
}
