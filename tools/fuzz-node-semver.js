// Holds the npm dialect against node-semver on drawn and damaged texts: fuzz-node-semver.js [ROUNDS]
import { spawnSync } from 'node:child_process'
import semver from 'semver'
import { polyver, seeded } from './common.js'

const { below, pick } = seeded(1)
const some = (most, draw) => Array.from({ length: 1 + below(most) }, draw)

const number = () => below(100) ? pick(['0', '0', '1', '1', '2', '3', '1023', '1024']) : '9007199254740991'
const label = () => pick(['', '', '', '', '-0', '-1', '-a', '-a.0', '-rc.1', '+b', '-a+b'])
const version = () => `${number()}.${number()}.${number()}${label()}`
const partial = () => below(2) ? version() : some(3, () => below(4) ? number() : pick([...'xX*'])).join('.')
const comparator = () => pick(['', '', '^', '^', '~', '~>', '=', '<', '<=', '>', '>=', '>= ', '^ ', 'v', '=v']) + partial()
const group = () => below(6) ? some(3, comparator).join(' ') : `${partial()} - ${partial()}`
const range = () => some(2, group).join(pick(['||', ' || ']))

function damaged (text) {
  const at = below(text.length + 1)
  return below(4) ? text : text.slice(0, at) + pick(['', ...' \t.-+0vx*|<>=~^a']) + text.slice(at + below(2))
}

// The differences that docs/migrating.md lists, each with a test for the texts that show it.
const STRAY_STAR = /[^\s.|<>=~^v]\*|\*[^\s.|]|[-+]\S*\*|(\.\S*){3}\*|\dv\*|\d[<>=]+\*/
const STRAY_BUILD = /(^|[^\w*-])v?\+|\+\S*\+/
const STRAY_OPERATOR = /[<>=~^]\s+[<>=~^]|[\w*.+-]\|?[<>=~^]+\s|[<>=~^]{2}\s/
const DOCUMENTED = {
  'a version starts with =': ({ op, a }) => op === 'compare' && /^\s*=/.test(a),
  overflow: ({ op }, ours, expected) => op === 'inc' && !ours && !semver.valid(expected),
  'a stray * or +': ({ range = '' }) => STRAY_STAR.test(range) || STRAY_BUILD.test(range),
  'a stray operator': ({ range = '' }) => STRAY_OPERATOR.test(range)
}

function attempt (compute) {
  try {
    return compute() ?? undefined
  } catch {
    return undefined
  }
}

const withBuild = ({ version, build }) => build.length ? `${version}+${build.join('.')}` : version

function draw () {
  const options = { loose: !below(4), include_prerelease: !below(4) }
  const theirs = { loose: options.loose, includePrerelease: options.include_prerelease }
  const [a, b, c] = [damaged(version()), version(), version()]
  const [level, preid] = [pick([...semver.RELEASE_TYPES, 'release']), pick(['', 'a', 'rc', '0'])]
  const matching = () => {
    const text = damaged(range())
    const versions = [...some(8, version), ...text.split(/[ |<>=~^]+/).filter((word) => semver.valid(word))]
    return [{ op: 'matches', range: text, versions }, () => {
      const parsed = new semver.Range(text, theirs)
      return versions.map((each) => parsed.test(each))
    }]
  }
  const [request, compute] = below(3) ? matching() : pick([
    [{ op: 'compare', a, b }, () => semver.compare(a, b, theirs)],
    [{ op: 'clean', text: a }, () => semver.clean(a, theirs)],
    [{ op: 'diff', a: b, b: c }, () => semver.diff(b, c) ?? 'none'],
    [{ op: 'inc', version: b, level, preid }, () => semver.inc(b, level, theirs, preid)],
    [{ op: 'coerce', text: a }, () => withBuild(semver.coerce(a, theirs))]
  ])
  return { request: { dialect: 'npm', options, ...request }, expected: attempt(compute) }
}

const counts = {}
for (let round = 0; round < Number(process.argv[2] ?? 10); round++) {
  const cases = Array.from({ length: 20000 }, draw)
  const input = cases.map(({ request }) => JSON.stringify(request)).join('\n')
  const replies = spawnSync(polyver, ['batch'], { input, encoding: 'utf8', maxBuffer: 1 << 28 }).stdout.split('\n')
  cases.forEach(({ request, expected }, index) => {
    const { ok } = JSON.parse(replies[index])
    const ours = ok === null ? 'none' : ok
    const explains = ([, test]) => test(request, ours, expected)
    const agrees = JSON.stringify(ours) === JSON.stringify(expected)
    const kind = agrees ? 'agree' : Object.entries(DOCUMENTED).find(explains)?.[0] ?? 'FAULT'
    counts[kind] = (counts[kind] ?? 0) + 1
    if (kind === 'FAULT') {
      console.log(JSON.stringify({ request, ours, expected }))
    }
  })
}
console.log(counts)
process.exitCode = counts.FAULT ? 1 : 0
