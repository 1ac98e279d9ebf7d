import logging
from collections.abc import Callable

from conda.models.version import VersionOrder, VersionSpec  # type: ignore[import-not-found]

from .serve import serve


def requirement(text: str) -> Callable[[VersionOrder], bool]:
    spec = VersionSpec(text)
    return lambda version: bool(spec.match(str(version)))


# conda warns of each `>1.*`.
logging.disable()
serve(VersionOrder, lambda a, b: (a > b) - (a < b), requirement)
