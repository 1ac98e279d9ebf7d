// Records what node-semver's command prints for drawn argument lists, as the tests' fixture.
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { path, seeded } from './common.js'

const { below, pick } = seeded(1)
const some = (most, draw) => Array.from({ length: below(most + 1) }, draw)

const version = () => pick([
  '1.2.3', '1.2.3', 'v1.4.0', '2.0.0', '0.0.1', '1.10.0', '1.2.3+b2', '1.2.3+b1', '1.3.0-beta.1',
  '1.2.3-0', '2.0.0-rc', '1.2.4-beta.0', '1.0.0-alpha.x.9', ' 3.1.4 ', '=1.5.0', '01.2.3', '1.2.3beta',
  '1.2', 'v7', '1.2.3.4', 'release-2.5.1-rc.2+x', '1.2.3/4', 'none', '', '--unknown', '9007199254740992.0.0'
])
const range = () => pick([
  '^1.2.0', '~1.2', '>=1.2.3-0', '*', '', '1.x || 2.x', '<2', '1.2.3 - 2', '>= 1.3', '=1.2.3', '>=01.2.0', 'nonsense'
])
const level = () => pick([
  'major', 'minor', 'patch', 'premajor', 'preminor', 'prepatch', 'prerelease', 'prerelease', 'release'
])
const valued = (names, value) => below(4) ? [pick(names), value] : [`${pick(names)}=${value}`]
const flag = () => [pick([
  '-l', '--loose', '-p', '--include-prerelease', '-c', '-c', '--coerce', '--rtl', '--ltr', '-rv', '--reverse'
])]
const operand = () => below(8) ? [version()] : valued(['-v', '--version'], version())

const filtering = () => [operand(), ...some(6, operand), ...some(2, () => valued(['-r', '--range'], range()))]
const incrementing = () => [
  operand(),
  below(6) ? valued(['-i', '--inc', '--increment'], level()) : ['-i'],
  ...some(1, () => valued(['--preid'], pick(['beta', 'rc', 'alpha.x', '0', '', 'not valid']))),
  ...some(1, () => valued(['-n'], pick(['0', '1', 'false']))),
  ...(below(10) ? [] : filtering())
]

const lines = Array.from({ length: 600 }, () => {
  const groups = [...pick([filtering, incrementing])(), ...some(3, flag)]
  const args = groups.map((group) => [below(100), group]).sort((a, b) => a[0] - b[0]).flatMap(([, group]) => group)
  const { status, stdout } = spawnSync(process.execPath, [path('node_modules/semver/bin/semver.js'), ...args], { encoding: 'utf8' })
  return JSON.stringify([args, status, stdout]) + '\n'
})
fs.writeFileSync(path('../fixtures/semver-command.jsonl'), lines.join(''))
