// All that the page shows follows from one state, and the address holds all of that.

const BLANK = {
  range: "",
  loose: false,
  includePrerelease: false,
  comparators: false,
  /** Whether the refusals are unfolded. */
  refusals: false,
  /** The list, as it was pasted. */
  versions: "",
  /** Which versions are listed, by what `dialect` says of them. */
  show: "all" as (typeof FILTERS)[number],
  page: 1,
  /** The version whose reasons are unfolded. */
  why: "",
  /** The dialect that gets a closer look, the one to convert to, and a second range. */
  dialect: "npm",
  to: "cargo",
  other: "",
};

export type State = typeof BLANK;

export const FILTERS = ["all", "matching", "others"] as const;

const example = (label: string, fields: Partial<State>): { label: string; state: State } => ({
  label,
  state: { ...BLANK, ...fields },
});

const FIRST = example("many meanings", {
  range: "1.2",
  versions: "1.2.0 1.2.5 1.3.0-rc.1 1.9.0 2.0.0",
  other: "^1.2.3",
});

export const EXAMPLES = [
  FIRST,
  example("tilde", {
    range: "~> 1.2",
    versions: "1.2.0 1.2.9 1.7.0 2.0.0",
    dialect: "gem",
    to: "npm",
    other: "~> 1.2.0",
  }),
  example("a prerelease", {
    range: "^1.2.3-beta.2",
    versions: "1.2.3-beta.1 1.2.3-rc.1 1.2.3 1.5.0-rc.1 1.5.0",
    to: "masterminds",
    other: "^1.2.3",
  }),
  example("Helm on GKE", {
    range: ">=1.19.0",
    versions: "1.18.4 1.20.9-gke.1001 1.21.0",
    why: "1.20.9-gke.1001",
    dialect: "masterminds",
    to: "npm",
    other: ">=1.19.0-0",
  }),
  example("a hole", {
    range: ">1.2, !=1.5, <=2.0",
    versions: "1.2.1 1.5.0 1.5.1 2.0.0 2.0.1",
    dialect: "pypi",
    to: "maven",
    other: "~=1.4",
  }),
  example("brackets", {
    range: "[1.0,2.0)",
    versions: "1.0 1.5 2.0-rc1 2.0",
    dialect: "maven",
    to: "vers",
    other: "[1.5,)",
  }),
];

/** In characters. Browsers take about twice as many. */
const ADDRESS_LIMIT = 500_000;
const OVER_LIMIT = `over the limit of ${ADDRESS_LIMIT.toLocaleString("en")} characters`;

/** The state is in the fragment, which a browser never sends to the host. */
function fragment(state: State): string {
  const isGiven = ([name, value]: [string, unknown]): boolean =>
    name === "range" || value !== BLANK[name as keyof State];
  const fields = Object.entries(state).filter(isGiven);
  return `#${new URLSearchParams(fields.map(([name, value]) => [name, String(value)]))}`;
}

/** The fragment for as much of the state as fits, and a message unless that is all of it. */
export function toAddress(state: State): { hash: string; problem: string | null } {
  const hash = fragment(state);
  if (hash.length <= ADDRESS_LIMIT) return { hash, problem: null };
  const shorter = fragment({ ...state, versions: "", why: "" });
  const fits = shorter.length <= ADDRESS_LIMIT;
  const lost = fits ? "the versions" : "what you typed";
  const problem = `The address would be ${OVER_LIMIT}, so a link will not have ${lost}.`;
  return { hash: fits ? shorter : fragment(BLANK), problem };
}

/** The value of a field, or undefined if there is no such field or it cannot have that value. */
function readField(name: string, text: string): State[keyof State] | undefined {
  if (!Object.hasOwn(BLANK, name)) return undefined;
  if (name === "show") return FILTERS.find((filter) => filter === text);
  if (name === "page") return /^[1-9]\d{0,8}$/.test(text) ? Number(text) : undefined;
  if (typeof BLANK[name as keyof State] === "string") return text;
  return text === "true" ? true : text === "false" ? false : undefined;
}

/** The state in a fragment, and a message if some of it cannot be read. */
export function fromAddress(hash: string): { state: State; problem: string | null } {
  if (hash.length > ADDRESS_LIMIT) {
    return { state: FIRST.state, problem: `The address is ${OVER_LIMIT}, so this is an example.` };
  }
  const fields: Record<string, unknown> = {};
  const broken = [];
  // `URLSearchParams` would turn a broken escape into other text, and say nothing.
  for (const pair of hash.slice(1).split("&").filter(Boolean)) {
    const [, name = pair, text] = /^([^=]*)=(.*)$/s.exec(pair) ?? [];
    const decoded = decode(text);
    const value = decoded === undefined ? undefined : readField(name, decoded);
    if (value === undefined) broken.push(name);
    else fields[name] = value;
  }
  const isEmpty = Object.keys(fields).length === 0;
  const state = isEmpty ? FIRST.state : { ...BLANK, ...fields };
  if (broken.length === 0) return { state, problem: null };
  const names = broken.slice(0, 3).map((name) => `“${name.slice(0, 30)}”`);
  const shown = isEmpty ? "an example" : "the rest of it";
  const problem = `The address is broken: ${names.join(", ")} cannot be read. This is ${shown}.`;
  return { state, problem };
}

function decode(text: string | undefined): string | undefined {
  try {
    return text && decodeURIComponent(text.replaceAll("+", " "));
  } catch {
    return undefined;
  }
}
