"""Asks `dart pub get --offline`, since the SDK has pub_semver only as compiled code.

Each question is a package in a scratch cache. Its 2.0.0 has the range as a dependency and its 1.0.0
has none, so the solver picks 2.0.0 exactly if the dependency can be met.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from .staged import Rows, serve

DART = Path(sys.argv[1]).resolve()
# The solver's time grows with the square of the number of packages.
QUESTIONS_AT_ONCE = 48
Question = tuple[str, str | None]
"""Whether a range holds a version or, without a version, whether it can be read."""


class Unreadable(Exception):
    """pub stops at the first range that it cannot read. The argument is that question's index."""


def write(folder: Path, name: str, version: str, **fields: Mapping[str, str]) -> None:
    folder.mkdir(parents=True)
    pubspec = {"name": name, "version": version, "environment": {"sdk": "^3.0.0"}, **fields}
    (folder / "pubspec.yaml").write_text(json.dumps(pubspec))


def solve(questions: Sequence[Question]) -> list[bool]:
    with tempfile.TemporaryDirectory() as scratch:

        def publish(name: str, version: str, dependencies: Mapping[str, str]) -> None:
            folder = Path(scratch, "cache", "hosted", "pub.dev", f"{name}-{version}")
            write(folder, name, version, dependencies=dependencies)

        names: dict[str | None, str] = {None: "overridden"}
        publish("overridden", "1.0.0", {})
        for index, (text, version) in enumerate(questions):
            # pub does not see a cached 0.0.0, but it lets a package depend on the root.
            if version is not None and re.fullmatch(r"0+\.0+\.0+", version):
                names[version] = "root"
            elif version is not None and version not in names:
                names[version] = f"v{index}"
                publish(names[version], version, {})
            publish(f"q{index}", "1.0.0", {})
            publish(f"q{index}", "2.0.0", {names[version]: text})
        wanted = [*names.values(), *(f"q{index}" for index in range(len(questions)))]
        root = Path(scratch, "root")
        write(
            root,
            "root",
            "0.0.0",
            dependencies={name: "any" for name in wanted if name != "root"},
            dependency_overrides={"overridden": "any"},
        )
        result = subprocess.run(
            [DART, "--suppress-analytics", "pub", "get", "--offline", "--dry-run"],
            cwd=root,
            env={**os.environ, "HOME": scratch, "PUB_CACHE": f"{scratch}/cache"},
            capture_output=True,
            text=True,
        )
    if refusal := re.search(r"/q(\d+)-2.0.0/pubspec.yaml: ", result.stderr):
        raise Unreadable(int(refusal[1]))
    if result.returncode:
        sys.exit(result.stderr)
    picked = dict(re.findall(r"^\+ q(\d+) (\d)", result.stdout, re.MULTILINE))
    return [picked[str(index)] == "2" for index in range(len(questions))]


def answers(questions: Sequence[Question]) -> list[bool]:
    starts = range(0, len(questions), QUESTIONS_AT_ONCE)
    return [yes for start in starts for yes in solve(questions[start : start + QUESTIONS_AT_ONCE])]


def readable(ranges: Sequence[str]) -> list[bool]:
    left = list(ranges)
    while left:
        try:
            solve([(text, None) for text in left])
            break
        except Unreadable as refusal:
            del left[refusal.args[0]]
    return [text in left for text in ranges]


def ask(versions: Sequence[str], ranges: Sequence[str]) -> tuple[Sequence[bool], Rows]:
    # A caret takes one version and nothing else, but for blanks around it.
    carets = [f"^{version}" if version == version.strip() else "^" for version in versions]
    is_read = readable([*carets, *ranges])
    is_valid, is_read = is_read[: len(versions)], is_read[len(versions) :]
    valid = [version for version, yes in zip(versions, is_valid, strict=True) if yes]
    read = [text for text, yes in zip(ranges, is_read, strict=True) if yes]
    cells = iter(answers([(text, version) for text in read for version in valid]))
    return is_valid, ["".join("01"[next(cells)] for _ in valid) if yes else None for yes in is_read]


serve(ask, lambda version: f">{version}")
