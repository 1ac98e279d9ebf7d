"""Polyver, through `polyver batch`."""

import json
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from .process import Process
from .table import ACCEPTED, REFUSED, Answers, Failure, Side, Table

Request = dict[str, Any]
BITS = {True: "1", False: "0", None: "x"}


class Batch(Side):
    def __init__(self, process: Process, dialect: str, options: Sequence[str]) -> None:
        self.process = process
        common = {"dialect": dialect, "options": dict.fromkeys(options, True)}
        self.common = json.dumps(common)[:-1] + ","
        self.require([{"op": "sort", "versions": []}])

    def send(self, requests: Sequence[str]) -> list[Request]:
        text = "".join([f"{self.common}{request[1:]}\n" for request in requests])
        replies: list[Request] = json.loads(
            f"[{','.join(self.process.exchange(text, len(requests)))}]"
        )
        return replies

    def require(self, requests: list[Request]) -> list[Any]:
        replies = self.send([json.dumps(request) for request in requests])
        for request, reply in zip(requests, replies, strict=True):
            if "error" in reply:
                raise Failure(f"polyver answers {request} with: {reply['error']['message']}")
        return [reply["ok"] for reply in replies]

    def ranks(self, versions: list[str]) -> dict[str, int]:
        """Polyver's order is total, so a sort and a compare of neighbours give every pair."""
        [ascending] = self.require([{"op": "sort", "versions": versions}])
        pairs = list(pairwise(ascending))
        steps = self.require([{"op": "compare", "a": b, "b": a} for a, b in pairs])
        ranks = dict.fromkeys(ascending[:1], 0)
        for (below, above), step in zip(pairs, steps, strict=True):
            if step < 0:
                raise Failure(f"polyver sorts {below!r} before {above!r}, but compares it greater")
            ranks[above] = ranks[below] + step
        return ranks

    def ask(self, table: Table) -> Answers:
        replies = self.send([f'{{"op":"valid","version":{json.dumps(v)}}}' for v in table.versions])
        valid = [v for v, reply in zip(table.versions, replies, strict=True) if "ok" in reply]
        ranks = self.ranks(valid)
        order_rows, earlier = [], list[int]()
        for version in table.versions:
            if (rank := ranks.get(version)) is None:
                order_rows.append(REFUSED)
                continue
            cells = ["<" if rank < other else ">" if rank > other else "=" for other in earlier]
            order_rows.append(ACCEPTED + "".join(cells))
            earlier.append(rank)

        matches = f'{{"op":"matches","versions":{json.dumps(valid)},"range":'
        member_rows = [
            ACCEPTED + "".join(map(BITS.__getitem__, reply["ok"])) if "ok" in reply else REFUSED
            for reply in self.send([f"{matches}{json.dumps(text)}}}" for text in table.ranges])
        ]
        results = [
            ACCEPTED + (reply["ok"] or "null") if "ok" in reply else REFUSED
            for reply in self.send(table.calls)
        ]
        return Answers(order_rows, member_rows, results)
