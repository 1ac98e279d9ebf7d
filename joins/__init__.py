"""Joins of versions to ranges in PostgreSQL and Spark, checked against `polyver.Database`."""
