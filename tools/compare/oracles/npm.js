import readline from 'node:readline'
import semver from 'semver'

const options = { loose: process.argv.includes('loose'), includePrerelease: process.argv.includes('include_prerelease') }
const withBuild = ({ version, build }) => build.length ? `${version}+${build.join('.')}` : version
const calls = {
  clean: ({ text }) => semver.clean(text, options),
  coerce: ({ text }) => withBuild(semver.coerce(text, options)),
  diff: ({ a, b }) => semver.diff(semver.parse(a, options, true), semver.parse(b, options, true)) ?? 'null',
  inc: ({ version, level, preid }) => semver.inc(version, level, options, preid)
}

let versions = []
let replies = ''
const answers = {
  v (text) {
    const version = new semver.SemVer(text, options)
    const row = versions.map((earlier) => '<=>'[version.compare(earlier) + 1]).join('')
    versions.push(version)
    return `+${row}`
  },
  r (text) {
    const range = new semver.Range(text, options)
    return `+${versions.map((version) => Number(range.test(version))).join('')}`
  },
  c (text) {
    const request = JSON.parse(text)
    const result = calls[request.op](request)
    return result === null ? '-' : `+${result}`
  }
}

Error.stackTraceLimit = 0
readline.createInterface({ input: process.stdin }).on('line', (line) => {
  if (line === '.') {
    process.stdout.write(replies)
    versions = []
    replies = ''
    return
  }
  try {
    replies += `${answers[line[0]](line.slice(1))}\n`
  } catch {
    replies += '-\n'
  }
})
