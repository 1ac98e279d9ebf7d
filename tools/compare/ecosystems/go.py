from ..draw import Draw
from ..ecosystem import Ecosystem
from ..install import BUILT, ORACLES, Tool
from ..process import ROOT
from ..rules import Rule, replaced
from . import semver

GO = f"env GO111MODULE=off GOPATH=/usr/share/gocode 'GOCACHE={ROOT / BUILT}/go-cache' go"
TOOL = Tool(
    "golang.org/x/mod/semver {0}",
    run=f"{BUILT}/go",
    debian=("golang-golang-x-mod-dev", "golang-github-hashicorp-go-version-dev", "golang-go"),
    build=(f"{GO} build -o {BUILT}/go {ORACLES}/go/main.go",),
)


def pseudo(draw: Draw) -> str:
    time = draw.pick(("20190101000000", "20240115120000"))
    return f"-{draw.pick(('', '0.', 'rc.0.'))}{time}-{draw.pick(('0123456789ab', 'abcdef012345'))}"


def version(draw: Draw) -> str:
    if draw.chance(0.1):
        text = draw.release(1, 2) + semver.suffix(draw, 0.05)
    elif draw.chance(0.2):
        text = draw.release(3) + pseudo(draw) + draw.maybe(0.2, "+incompatible")
    else:
        text = semver.version(draw)
    return draw.maybe(0.98, "v") + text


RULES: dict[str, Rule] = {"the v is optional": replaced(r"^(?=\d)", "v", "version")}

ECOSYSTEMS = [Ecosystem("go", TOOL, version, None, RULES)]
