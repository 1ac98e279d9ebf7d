"""Asks `opam admin list` which packages of a scratch repository some others depend on.

opam takes equal versions of a package for one, so each pair of range and version is a package.
"""

import os
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from .staged import Rows, serve

HEADER = 'opam-version: "2.0"\n'
# A table takes thousands of small files, and a busy disk makes that many times slower.
IN_MEMORY = "/dev/shm" if os.access("/dev/shm", os.W_OK) else None


def add(repository: Path, name: str, version: str, fields: str = "") -> None:
    folder = repository / "packages" / f"{name}.{version}"
    folder.mkdir(parents=True)
    (folder / "opam").write_text(HEADER + fields)


def listed(repository: Path, *options: str) -> set[str]:
    result = subprocess.run(
        ["opam", "admin", "list", "--short", "--columns=name", *options],
        cwd=repository,
        env={**os.environ, "OPAMROOT": str(repository / "root")},
        capture_output=True,
        text=True,
        check=True,
    )
    return set(result.stdout.split())


def ask(versions: Sequence[str], ranges: Sequence[str]) -> tuple[Sequence[bool], Rows]:
    with tempfile.TemporaryDirectory(dir=IN_MEMORY) as scratch:
        repository = Path(scratch)
        (repository / "repo").write_text(HEADER)
        add(repository, "anchor", "0")
        for column, version in enumerate(versions):
            if "/" not in version:
                add(repository, f"v{column}", version)
        known = listed(repository) if versions else set()
        columns = [column for column in range(len(versions)) if f"v{column}" in known]
        for row, text in enumerate(ranges):
            formula = text if text.strip().startswith("{") else f"{{{text}}}"
            needed = [f'"p{row}-{column}" {formula}' for column in columns]
            # opam drops a field that it cannot read, and `read` with it.
            depends = " ".join([f'"read{row}"', f'"anchor" {formula}', *needed])
            add(repository, f"range{row}", "0", f"depends: [ {depends} ]\n")
            add(repository, f"read{row}", "0")
            for column in columns:
                add(repository, f"p{row}-{column}", versions[column])
        names = ",".join(["anchor.0", *(f"range{row}.0" for row in range(len(ranges)))])
        found = listed(repository, f"--required-by={names}")
    rows = [
        "".join("01"[f"p{row}-{column}" in found] for column in columns)
        if f"read{row}" in found
        else None
        for row in range(len(ranges))
    ]
    return [f"v{column}" in known for column in range(len(versions))], rows


serve(ask, lambda version: f'> "{version}"')
