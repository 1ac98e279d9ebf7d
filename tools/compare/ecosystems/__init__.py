"""One module for each ecosystem's tool."""

from . import (
    cargo,
    composer,
    conda,
    cran,
    deb,
    gem,
    go,
    gradle,
    hackage,
    hex,
    julia,
    maven,
    npm,
    nuget,
    opam,
    poetry,
    pub,
    pypi,
    rpm,
    terraform,
)

MODULES = (
    *(npm, cargo, pypi, poetry, gem, maven, nuget, go, deb, rpm),
    *(composer, hex, pub, terraform, cran, julia, hackage, opam, conda, gradle),
)
ECOSYSTEMS = {ecosystem.name: ecosystem for module in MODULES for ecosystem in module.ECOSYSTEMS}
