"""Loads keys and segments into temporary tables of the PostgreSQL at DATABASE_URL, and joins."""

import os
import sys
from pathlib import Path

import psycopg

from joins import check, rows

TABLES = """
CREATE TEMP TABLE versions (package text, purl text, key bytea, lane integer);
CREATE TEMP TABLE segments (package text, advisory text, low bytea, high bytea, lanes integer);
"""
INDEX = "CREATE INDEX versions_by_key ON versions (package, key);"
JOIN = """
SELECT v.purl, s.advisory
FROM segments s JOIN versions v ON v.package = s.package AND v.key >= s.low AND v.key < s.high
WHERE (s.lanes >> v.lane) & 1 = 1;
"""


def join(advisories: Path, components: Path) -> list[check.Pair]:
    with psycopg.connect(os.environ["DATABASE_URL"]) as connection, connection.cursor() as cursor:
        cursor.execute(TABLES)
        with (
            components.open(encoding="utf-8") as lines,
            cursor.copy("COPY versions FROM STDIN") as to,
        ):
            for line in lines:
                to.write_row(rows.version_row(line))
        with (
            advisories.open(encoding="utf-8") as lines,
            cursor.copy("COPY segments FROM STDIN") as to,
        ):
            for line in lines:
                for row in rows.segment_rows(line):
                    to.write_row(row)
        cursor.execute(INDEX)
        cursor.execute("ANALYZE versions, segments")
        return cursor.execute(JOIN).fetchall()


if __name__ == "__main__":
    if not os.environ.get("DATABASE_URL"):
        sys.exit("Set DATABASE_URL, or use `joins/run postgres`, which starts a server.")
    check.main("postgres", join)
