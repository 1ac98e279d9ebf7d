"""An ecosystem's own tool, behind one of the programs in oracles/."""

from .process import Process
from .table import Answers, Side, Table


class Oracle(Side):
    def __init__(self, process: Process) -> None:
        self.process = process

    def ask(self, table: Table) -> Answers:
        lines = [f"v{text}\n" for text in table.versions]
        lines += [f"r{text}\n" for text in table.ranges]
        lines += [f"c{text}\n" for text in table.calls]
        rows = self.process.exchange("".join(lines) + ".\n", len(lines))
        ranges, calls = len(table.versions), len(table.versions) + len(table.ranges)
        return Answers(rows[:ranges], rows[ranges:calls], rows[calls:])
