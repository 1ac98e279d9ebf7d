"""The oracles' protocol, for those written in Python."""

import sys
from collections.abc import Callable
from typing import TypeVar

V = TypeVar("V")


def serve(
    version: Callable[[str], V],
    compare: Callable[[V, V], int],
    requirement: Callable[[str], Callable[[V], bool]],
) -> None:
    versions: list[V] = []
    for line in sys.stdin:
        try:
            if line[0] == "v":
                new = version(line[1:-1])
                print("+" + "".join(["=><"[compare(new, earlier)] for earlier in versions]))
                versions.append(new)
            elif line[0] == "r":
                holds = requirement(line[1:-1])
                print("+" + "".join(["01"[holds(each)] for each in versions]))
            else:
                versions.clear()
                sys.stdout.flush()
        except ValueError:
            print("-")
        except (AssertionError, LookupError, RecursionError):
            print("!")
