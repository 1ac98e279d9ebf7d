import sys
from collections.abc import Callable

from packaging.specifiers import SpecifierSet
from packaging.version import Version

from .serve import serve


def requirement(text: str) -> Callable[[Version], bool]:
    specifiers = SpecifierSet(text)
    # Left to itself, packaging admits a prerelease when it is the only candidate.
    prereleases = "include_prerelease" in sys.argv or bool(specifiers.prereleases)
    return lambda version: specifiers.contains(version, prereleases=prereleases)


serve(Version, lambda a, b: (a > b) - (a < b), requirement)
