"""Compares polyver with each ecosystem's own tool. See tools/README.md."""
