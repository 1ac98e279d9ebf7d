// Draws npm's versions and ranges: mostly sound, with few numbers so that they meet, and some odd.

const HUGE = ["9007199254740990", "9007199254740991", "9007199254740992", "9007199254740993"];
const WORDS = ["0", "0", "1", "2", "10", "a", "alpha", "beta", "rc", "RC", "a-b", "0a", "-", "x"];
const ODD_WORDS = ["01", "00", "1e3", "-1", "", "a".repeat(245), `0${HUGE[3]}`, ...HUGE];
const OPERATORS = ["", "", "^", "^", "^", "~", "~", "~>", "=", "<", "<", "<=", ">", ">=", ">="];
const STRAYS = [
  ..."*+-.|<>=~^vxX0 ,:\t\n\v\f\r\0é\u00a0\ufeff\u2003\ud800",
  "+b",
  " +b ",
  "😀",
  "||",
];

const number = (draw) =>
  draw.maybe(0.02, "01", "00", "1023", "1024", ...HUGE) || draw.pick("0", "0", "1", "1", "2", "3");

export const identifiers = (draw) =>
  draw.several(3, () => draw.pick(...(draw.chance(0.04) ? ODD_WORDS : WORDS))).join(".");

function suffix(draw) {
  const prerelease = draw.chance(0.35) ? (draw.chance(0.97) ? "-" : "") + identifiers(draw) : "";
  return prerelease + (draw.chance(0.1) ? `+${identifiers(draw)}` : "");
}

/** With this probability, a character is added, dropped or replaced. */
function damaged(draw, probability, text) {
  if (!draw.chance(probability)) return text;
  const at = draw.below(text.length + 1);
  return text.slice(0, at) + draw.maybe(0.8, ...STRAYS) + text.slice(at + draw.below(2));
}

export function version(draw) {
  const prefix = draw.maybe(0.08, "v", "v", "v", "=", " ", "=v", "v ", "\u00a0", " =", "V");
  const release = [number(draw), number(draw), number(draw)].join(".");
  return damaged(draw, 0.04, prefix + release + suffix(draw) + draw.maybe(0.02, " ", "\ufeff"));
}

function operand(draw) {
  const parts = Array.from({ length: draw.pick(1, 2, 3, 3, 3) }, () => number(draw));
  const wild = draw.chance(0.15) ? draw.below(parts.length) : parts.length;
  const text = parts.fill(draw.pick("x", "X", "*"), wild).join(".");
  return draw.maybe(0.05, "v", "v", "=") + text + (parts.length === 3 ? suffix(draw) : "");
}

function group(draw) {
  if (draw.chance(0.12)) return `${operand(draw)} - ${operand(draw)}`;
  const term = () => draw.pick(...OPERATORS) + draw.maybe(0.1, " ") + operand(draw);
  return draw.chance(0.01) ? "" : draw.several(draw.pick(1, 2, 3), term).join(draw.pick(" ", "  "));
}

export function range(draw) {
  const text = draw.several(draw.pick(1, 1, 3), group).join(draw.pick("||", " || "));
  return draw.maybe(0.003, "latest", "vers:npm/1.0.0", " VERS:npm/*") || damaged(draw, 0.12, text);
}

export const comparator = (draw) =>
  draw.chance(0.03)
    ? ""
    : draw.pick("", "=", "<", "<=", ">", ">=") + draw.maybe(0.1, " ") + version(draw);

export const options = (draw) =>
  draw.pick(
    ...[undefined, undefined, undefined, null, true, false, {}, { loose: true }],
    ...[{ includePrerelease: true }, { includePrerelease: true, loose: 1 }],
  );
