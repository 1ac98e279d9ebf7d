// The range in one dialect: converted to another, and beside a second range.

import type { Conversion } from "polyver";
import type { JSX } from "preact";
import type { Related } from "../answer.js";
import { CopyButton, DialectPicker, type Props, VERBATIM } from "./controls.js";
import { count, FaultView, printable } from "./text.js";

/** So many ranges of a conversion are shown. */
const MAX_RANGES = 50;

const FIDELITIES = {
  exact: ["Exact", "they agree on every version that both dialects have"],
  releases: ["Exact on plain releases", "other versions may differ"],
  lossy: ["Lossy", "they differ even on releases"],
};

const RELATIONS = {
  equal: ["Equal", "both hold the same versions"],
  subset: ["Subset", "the second holds all of the first, and more"],
  superset: ["Superset", "the first holds all of the second, and more"],
  overlapping: ["Overlapping", "they share versions, and each has others"],
  disjoint: ["Disjoint", "they share no version"],
};

export function Closer({ state, answer, change }: Props): JSX.Element {
  const { closer, builtIn } = answer;
  const { conversion = null, relation = null } = "ok" in closer ? closer.ok : {};
  const picker = { names: [...builtIn, "vers"], state, change };
  return (
    <section aria-labelledby="closer">
      <div class="heading">
        <h2 id="closer">Look closer</h2>
        <DialectPicker label="Dialect" field="dialect" {...picker} />
      </div>
      <div role="status">
        {"fault" in closer && answer.state.dialect !== "" && <FaultView {...closer.fault} />}
      </div>
      <div class="closer">
        <section aria-label="Conversion">
          <DialectPicker label="Convert to" field="to" {...picker} />
          <div role="status">
            {conversion && "fault" in conversion && <FaultView {...conversion.fault} />}
            {conversion && "ok" in conversion && <Converted {...conversion.ok} />}
          </div>
          {conversion && "ok" in conversion && (
            <CopyButton label="Copy convert command" job="convertCommand" state={state} />
          )}
        </section>
        <section aria-label="Relation">
          <div class="field">
            <label for="other">Second range</label>
            <input
              id="other"
              value={state.other}
              onInput={(e) => change({ other: e.currentTarget.value }, "typed")}
              {...VERBATIM}
            />
          </div>
          <div role="status">
            {relation && "fault" in relation && <FaultView {...relation.fault} />}
            {relation && "ok" in relation && <Proofs {...relation.ok} />}
          </div>
          {relation && "ok" in relation && (
            <CopyButton label="Copy relate command" job="relateCommand" state={state} />
          )}
        </section>
      </div>
    </section>
  );
}

function Converted({ ranges, fidelity, differsAt }: Conversion): JSX.Element {
  const [verdict, meaning] = FIDELITIES[fidelity];
  const shown = ranges.slice(0, MAX_RANGES).map((range) => printable(range, 2000));
  return (
    <>
      <p>
        <b>{verdict}:</b> {differsAt === null ? meaning : "they differ on "}
        {differsAt !== null && <code>{printable(differsAt)}</code>}.
      </p>
      {ranges.length === 0 && <p>No version is in the range, so there is nothing to write.</p>}
      {ranges.length > 1 && (
        <p class="quiet">
          It takes the union of {count(ranges.length)} ranges
          {ranges.length > MAX_RANGES && `; these are the first ${MAX_RANGES}`}.
        </p>
      )}
      {ranges.length > 0 && <pre class="converted">{shown.join("\n")}</pre>}
    </>
  );
}

function Proofs({ kind, both, onlyA, onlyB }: Related): JSX.Element {
  const [verdict, meaning] = RELATIONS[kind];
  const proofs = { "In both": both, "Only in the first": onlyA, "Only in the second": onlyB };
  return (
    <>
      <p>
        <b>{verdict}:</b> {meaning}.
      </p>
      <table class="pairs" aria-label="Versions that prove it">
        <tbody>
          {Object.entries(proofs).map(([place, version]) => (
            <tr key={place}>
              <th scope="row" class="quiet">
                {place}
              </th>
              <td>{version === null ? "none" : <code>{printable(version)}</code>}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
