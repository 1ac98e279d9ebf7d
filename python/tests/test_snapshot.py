import pytest

import polyver


def test_the_text():
    assert polyver.snapshot(["1.2"], ["npm", "kong"], ["1.2.5", "1.9.0", "?"]) == (
        '"1.2"\n'
        "  npm          releases: [1.2.0, 1.3.0)\n"
        "               prereleases: none\n"
        '               matches: "1.2.5"\n'
        '               not versions: "?"\n'
        "  kong         refused\n"
    )


def test_versions_are_optional_and_options_apply():
    text = polyver.snapshot(iter(["1.2"]), ("npm",), include_prerelease=True)
    assert "prereleases: [1.2.0-0, 1.3.0-0)" in text and "matches" not in text


def test_bad_arguments():
    with pytest.raises(polyver.Error, match="unknown dialect"):
        polyver.snapshot([], ["cobol"])
    with pytest.raises(TypeError, match="a list"):
        polyver.snapshot("1.2", ["npm"])
