from poetry.core.constraints.version import Version, parse_constraint

from .serve import serve

serve(Version.parse, lambda a, b: (a > b) - (a < b), lambda text: parse_constraint(text).allows)
