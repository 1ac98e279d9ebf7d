"""The Python code in the manual does what is shown there."""

import doctest
import re
from pathlib import Path

import pytest

import polyver

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", ROOT / "python/description.md", *sorted(ROOT.glob("docs/*.md"))]


def code_of(page):
    return re.findall(r"^```(?:python|pycon)\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


@pytest.mark.parametrize("page", [p for p in PAGES if code_of(p)], ids=lambda page: page.name)
def test_page(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    for code in code_of(page):
        if code.startswith(">>>"):
            session = doctest.DocTestParser().get_doctest(code, names, page.name, None, None)
            assert doctest.DocTestRunner().run(session, clear_globs=False).failed == 0
            names = session.globs
        else:
            exec(code, names)
    for name in [name for name in names if name.startswith("test_")]:
        names[name]()
    assert names["polyver"] is polyver


def test_the_docstring():
    assert tuple(doctest.testmod(polyver)) == (0, 2)


@pytest.mark.parametrize("program", ["postgres", "spark"])
def test_the_manual_shows_the_sql_that_is_run(program):
    source = (ROOT / f"joins/{program}.py").read_text("utf-8")
    statements = re.findall(r"\b(?:CREATE|SELECT) [^;]*;", source)
    page = (ROOT / "docs/storage.md").read_text("utf-8")
    assert statements and all(statement in page for statement in statements)
