// The axis, and spans on it. Places are percentages, so that the picture fits any width.

import type { Explanation } from "polyver";
import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

export type Line = Explanation["rows"][number]["lines"][number];
type Span = Line["spans"][number];
type End = NonNullable<Span["low"]>;

/** In ticks: the room at each end of the axis, and how far before its tick a prerelease lies. */
const MARGIN = 0.7;
const BEFORE = 0.3;
/** Of a label's character, in pixels. */
const CHARACTER_WIDTH = 7.4;
const DOT = "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0Z";
const DIAMOND = "M-4 0L0 -4L4 0L0 4Z";

function share(tick: number, ticks: number): number {
  return (tick + MARGIN) / (ticks - 1 + 2 * MARGIN);
}

function place(tick: number, ticks: number): string {
  return `${100 * share(tick, ticks)}%`;
}

function useWidth(): [RefObject<SVGSVGElement | null>, number] {
  const ref = useRef<SVGSVGElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const svg = ref.current as SVGSVGElement;
    const measure = (): void => setWidth(svg.clientWidth);
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(svg);
    return () => observer.disconnect();
  }, []);
  return [ref, width];
}

/** Labels that do not fit side by side take turns in up to three tiers, and then are cut short. */
export function Axis({ labels }: { labels: string[] }): JSX.Element {
  const [ref, width] = useWidth();
  const step = width / (labels.length - 1 + 2 * MARGIN);
  // An outer label moves inward to stay on the axis, which takes room from its neighbour.
  const room = (tiers: number): number =>
    Math.floor((Math.min(tiers, (tiers + MARGIN) / 1.5) * step) / CHARACTER_WIDTH - 0.5);
  const longest = Math.max(...labels.map((label) => label.length));
  const tiers = labels.length === 1 ? 1 : ([1, 2].find((tiers) => room(tiers) >= longest) ?? 3);
  return (
    <svg
      ref={ref}
      class="axis"
      height={8 + 14 * tiers}
      role="img"
      aria-label={`Axis: ${labels.join(", ")}`}
    >
      {labels.map((label, tick) => {
        const text = label.length > room(tiers) ? `${label.slice(0, room(tiers) - 1)}…` : label;
        const [x, y] = [width * share(tick, labels.length), 12 + 14 * (tick % tiers)];
        const half = (text.length * CHARACTER_WIDTH) / 2;
        return (
          <g key={label}>
            <title>{label}</title>
            <line class="tick" x1={x} x2={x} y1={y + 4} y2="100%" />
            <text x={Math.max(half, Math.min(x, width - half))} y={y}>
              {text}
            </text>
          </g>
        );
      })}
    </svg>
  );
}

/** It has no label, since the words beside it say the same. */
export function NumberLine({ line, ticks }: { line: Line; ticks: number }): JSX.Element {
  const at = (end: End): string => place(end.tick - (end.before ? BEFORE : 0), ticks);
  const isPrereleases = line.name.endsWith("prereleases");
  // Where two ends meet, the closed one is drawn on top.
  const ends = line.spans
    .flatMap((span) => [span.low, span.high])
    .filter((end) => end !== null)
    .sort((a, b) => Number(a.member) - Number(b.member));
  return (
    <svg class={isPrereleases ? "line prereleases" : "line"} aria-hidden="true">
      {Array.from({ length: ticks }, (_, tick) => place(tick, ticks)).map((x) => (
        <line key={x} class="tick" x1={x} x2={x} y1="0" y2="100%" />
      ))}
      <line class="track" x1="0" x2="100%" y1="10" y2="10" />
      {line.spans.map(({ low, high, partial }) => (
        <g key={JSON.stringify([low, high])} class={partial ? "span partial" : "span"}>
          <line x1={low ? at(low) : "0"} x2={high ? at(high) : "100%"} y1="10" y2="10" />
          {!low && <Mark x="0" kind="arrow" shape="M4 -5L-5 0L4 5Z" />}
          {!high && <Mark x="100%" kind="arrow" shape="M-4 -5L5 0L-4 5Z" />}
        </g>
      ))}
      {ends.map((end) => (
        <Mark
          x={at(end)}
          kind={end.member ? "closed" : "open"}
          shape={isPrereleases ? DIAMOND : DOT}
        />
      ))}
    </svg>
  );
}

/** A path cannot take a percentage, but a nested picture can. */
function Mark({ x, kind, shape }: { x: string; kind: string; shape: string }): JSX.Element {
  return (
    <svg x={x} y="10" aria-hidden="true">
      <path class={kind} d={shape} />
    </svg>
  );
}
