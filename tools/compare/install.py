"""Installs and builds the tools. All but Debian's packages goes to target/ and node_modules/."""

import os
import shlex
import shutil
import subprocess
from dataclasses import dataclass

from .process import ROOT
from .table import Failure

ORACLES = "tools/compare/oracles"
BUILT = "target/compare"


@dataclass(frozen=True)
class Tool:
    """Commands run in the repository's root."""

    name: str
    run: str
    debian: tuple[str, ...] = ()
    fetch: tuple[str, ...] = ()
    """Commands that need a registry."""
    fetched: str = "."
    """A path that they leave."""
    build: tuple[str, ...] = ()


def from_conda_forge(
    name: str, package: str, version: str, run: str, build: tuple[str, ...] = ()
) -> Tool:
    """A tool in an environment of its own, whose path replaces `{prefix}` in the commands."""
    prefix = f"{BUILT}/{package}"
    create = f"micromamba create --yes --prefix {shlex.quote(str(ROOT / prefix))}"
    return Tool(
        f"{name} {version}",
        run=run.format(prefix=prefix),
        fetch=(f"{create} --channel conda-forge {package}=={version}",),
        fetched=prefix,
        build=tuple(command.format(prefix=prefix) for command in build),
    )


def execute(command: str) -> None:
    try:
        result = subprocess.run(shlex.split(command), cwd=ROOT, capture_output=True, text=True)
    except OSError as error:
        raise Failure(f"cannot run {command}: {error.strerror}") from error
    if result.returncode:
        raise Failure(f"{command} failed:\n{result.stdout}{result.stderr}")


def debian_version(package: str) -> str | None:
    if not shutil.which("dpkg-query"):
        raise Failure(f"{package} is taken from Debian, and this system has no dpkg")
    command = ["dpkg-query", "--show", "--showformat=${db:Status-Status} ${Version}", package]
    status, _, version = subprocess.run(command, capture_output=True, text=True).stdout.partition(
        " "
    )
    return version if status == "installed" else None


def prepare(tool: Tool, install: bool) -> str:
    """Makes the tool ready to run, and gives its name and version."""
    (ROOT / BUILT).mkdir(parents=True, exist_ok=True)
    missing = [package for package in tool.debian if not debian_version(package)]
    if install:
        if missing:
            apt = "sudo apt-get" if os.geteuid() else "apt-get"
            execute(f"{apt} update")
            execute(f"{apt} install --yes --no-install-recommends {' '.join(missing)}")
        for command in tool.fetch:
            execute(command)
    elif missing or not (ROOT / tool.fetched).exists():
        raise Failure(f"{', '.join(missing) or tool.name} is not installed: pass --install")
    for command in tool.build:
        execute(command)
    return tool.name.format(*map(debian_version, tool.debian))
