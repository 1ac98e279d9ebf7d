"""Version ranges of many ecosystems, read as each one's own tool reads them.

>>> "1.9.0" in Range("npm", "^1.2")
True
>>> sort("deb", ["1:1.0", "2.0~rc1"])
['2.0~rc1', '1:1.0']
"""

from polyver._error import Error
from polyver._native import (
    Database,
    Range,
    Set,
    Version,
    __version__,
    clean,
    coerce,
    dialect,
    dialects,
    snapshot,
    sort,
)
from polyver._records import (
    Conversion,
    Finding,
    NotChecked,
    Relation,
    Report,
    Segment,
    SkippedAdvisory,
    SortKey,
    Upgrade,
    Upgrades,
    Written,
)

__all__ = [
    "Conversion",
    "Database",
    "Error",
    "Finding",
    "NotChecked",
    "Range",
    "Relation",
    "Report",
    "Segment",
    "Set",
    "SkippedAdvisory",
    "SortKey",
    "Upgrade",
    "Upgrades",
    "Version",
    "Written",
    "__version__",
    "clean",
    "coerce",
    "dialect",
    "dialects",
    "snapshot",
    "sort",
]
