import { type JSX, render } from "preact";
import { useAnswer } from "./ask.js";
import { useAddress } from "./history.js";
import { Closer } from "./view/closer.js";
import { Compare } from "./view/compare.js";
import { Question } from "./view/question.js";
import { printable } from "./view/text.js";
import { Versions } from "./view/versions.js";

function Page(): JSX.Element {
  const { state, problem, change } = useAddress();
  const { answer, error, isBusy } = useAnswer(state);
  return (
    <>
      <header>
        <h1>polyver</h1>
        <p>A version range in every dialect. Nothing you type leaves your browser.</p>
      </header>
      <main data-busy={isBusy}>
        <div role="alert">
          {problem && <p class="notice">{printable(problem)}</p>}
          {error && <p class="notice">The library gave no answer: {printable(error)}</p>}
        </div>
        <Question state={state} change={change} />
        {answer && <Compare state={state} answer={answer} change={change} />}
        {(answer || error) && <Versions state={state} answer={answer} change={change} />}
        {answer && <Closer state={state} answer={answer} change={change} />}
        {!answer && !error && <p class="quiet">Loading the dialects…</p>}
      </main>
    </>
  );
}

render(<Page />, document.getElementById("page") as HTMLElement);
