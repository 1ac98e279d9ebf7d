"""One module for each ecosystem's tool."""

from . import (
    cargo,
    composer,
    cran,
    deb,
    gem,
    go,
    hex,
    maven,
    npm,
    nuget,
    poetry,
    pypi,
    rpm,
    terraform,
)

MODULES = npm, cargo, pypi, poetry, gem, maven, nuget, go, deb, rpm, composer, hex, terraform, cran
ECOSYSTEMS = {ecosystem.name: ecosystem for module in MODULES for ecosystem in module.ECOSYSTEMS}
