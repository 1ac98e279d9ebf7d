// Times `polyver match` on five million lines, beside a node-semver script.
import assert from 'node:assert'
import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import semver from 'semver'
import { path, polyver, seeded } from './common.js'

const RANGE = '^10.20.30'

function filter () {
  const range = new semver.Range(RANGE)
  const matching = fs.readFileSync(0, 'utf8').split('\n').filter((line) => range.test(line))
  fs.writeFileSync(1, matching.join('\n') + '\n')
}

function time (input, command, ...args) {
  const runs = [0, 1, 2].map(() => {
    const file = fs.openSync(input)
    const start = performance.now()
    const { stdout } = spawnSync(command, args, { stdio: [file, 'pipe', 'inherit'], encoding: 'utf8' })
    const elapsed = performance.now() - start
    fs.closeSync(file)
    return { elapsed, stdout }
  })
  return runs.sort((a, b) => a.elapsed - b.elapsed)[1]
}

function compare () {
  const { below } = seeded(1)
  const folder = fs.mkdtempSync(`${os.tmpdir()}/polyver-`)
  const input = `${folder}/versions`
  fs.writeFileSync(input, Array.from({ length: 5e6 }, () => `${below(256)}.${below(256)}.${below(256)}\n`).join(''))
  const node = time(input, process.execPath, path('bench-match.js'), 'filter')
  const ours = time(input, polyver, 'match', 'npm', RANGE)
  fs.rmSync(folder, { recursive: true })
  assert.strictEqual(ours.stdout, node.stdout)
  const ratio = (node.elapsed / ours.elapsed).toFixed(1)
  console.log(`node-semver ${node.elapsed.toFixed(0)} ms, polyver ${ours.elapsed.toFixed(0)} ms: ${ratio}×`)
}

if (process.argv[2] === 'filter') {
  filter()
} else {
  compare()
}
