"""A PySpark job whose workers make the keys and segments with the wheel, and join them."""

from pathlib import Path

from pyspark.sql import SparkSession

from joins import check, rows

VERSIONS = "package string, purl string, key binary, lane int"
SEGMENTS = "package string, advisory string, low binary, high binary, lanes int"
JOIN = """
SELECT v.purl, s.advisory
FROM segments s JOIN versions v ON v.package = s.package AND v.key >= s.low AND v.key < s.high
WHERE (shiftright(s.lanes, v.lane) & 1) = 1;
"""


def pairs(spark: SparkSession, advisories: str, components: str) -> list[check.Pair]:
    """On a cluster, each worker needs the wheel and this package."""
    versions = spark.sparkContext.textFile(components).map(rows.version_row)
    segments = spark.sparkContext.textFile(advisories).flatMap(rows.segment_rows)
    spark.createDataFrame(versions, VERSIONS).createOrReplaceTempView("versions")
    spark.createDataFrame(segments, SEGMENTS).createOrReplaceTempView("segments")
    return [(row.purl, row.advisory) for row in spark.sql(JOIN).collect()]


def join_locally(advisories: Path, components: Path) -> list[check.Pair]:
    local = (
        SparkSession.Builder()
        .master("local[*]")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", False)
        .config("spark.ui.showConsoleProgress", False)
        .config("spark.sql.shuffle.partitions", 8)
        .config("spark.sql.warehouse.dir", (components.parent / "warehouse").as_uri())
    )
    with local.getOrCreate() as spark:
        return pairs(spark, advisories.as_uri(), components.as_uri())


if __name__ == "__main__":
    check.main("spark", join_locally)
