// Users' text on the page: never markup, never invisible, and never without end.

import type { JSX } from "preact";
import type { Fault } from "../answer.js";

/** So many characters are shown on each side of a fault. */
const CONTEXT = 30;
/** A longer version might not fit a phone on one line. */
const LONGEST_UNBROKEN = 34;

/** Control and format characters become escapes, since they could hide or reorder other text. */
export function printable(text: string, limit = 400): string {
  const rest = text.length - limit;
  const kept = rest > 0 ? `${text.slice(0, limit)}… (${count(rest)} more characters)` : text;
  const escaped = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  return kept.replace(/[\t\n\r]/g, " ").replace(/[\p{Cc}\p{Cf}]/gu, escaped);
}

/** The library's words, with each version set as code, so that no line breaks inside one. */
export function Words({ text }: { text: string }): JSX.Element {
  const pieces = printable(text).split(/([^\s(),]*\d[^\s(),]*)/);
  return (
    <>
      {pieces.map((piece, index) =>
        index % 2 === 1 && piece.length <= LONGEST_UNBROKEN ? <code>{piece}</code> : piece,
      )}
    </>
  );
}

/** For a narrow place. A dialect that is made at run time has its whole template after a colon. */
export function shortName(dialect: string): string {
  return dialect.replace(/:.*/s, "");
}

export function count(number: number): string {
  return number.toLocaleString("en");
}

/** An error, and under it the text with a caret at the fault. */
export function FaultView({ message, text, offset }: Fault): JSX.Element {
  const at = offset ?? 0;
  const before = (at > CONTEXT ? "…" : "") + printable(text.slice(Math.max(0, at - CONTEXT), at));
  const after = printable(text.slice(at, at + CONTEXT)) + (text.length > at + CONTEXT ? "…" : "");
  return (
    <div class="fault">
      <p>{printable(message, 600)}</p>
      {offset !== null && (
        <pre aria-hidden="true">
          {`${before}${after}\n${" ".repeat(before.length)}`}
          <b>^</b>
        </pre>
      )}
    </div>
  );
}
