"""A child process that answers each line with a line."""

import os
import select
import subprocess
from collections.abc import Sequence
from pathlib import Path

from .table import Failure

ROOT = Path(__file__).resolve().parents[2]
PATIENCE_SECONDS = 120


class Process:
    def __init__(self, command: Sequence[str]) -> None:
        self.name = " ".join(command)
        pipe = subprocess.PIPE
        environment = {key: value for key, value in os.environ.items() if key != "PYTHONUNBUFFERED"}
        try:
            self.child = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, bufsize=0, cwd=ROOT, env=environment
            )
        except OSError as error:
            raise Failure(f"cannot start {self.name}: {error.strerror}") from error

    def exchange(self, request: str, count: int) -> list[str]:
        """Sends the request while it reads `count` lines, so that no pipe fills up."""
        source, sink = self.child.stdout, self.child.stdin
        assert source and sink
        os.set_blocking(sink.fileno(), False)
        unsent, received, lines = request.encode(), bytearray(), 0
        while unsent or lines < count:
            ready = select.select([source], [sink] if unsent else [], [], PATIENCE_SECONDS)
            if ready[0]:
                chunk = os.read(source.fileno(), 1 << 16)
                if not chunk:
                    raise Failure(f"{self.name} ended early, on {request!r:.2000}")
                received += chunk
                lines += chunk.count(b"\n")
            elif ready[1]:
                try:
                    unsent = unsent[os.write(sink.fileno(), unsent) :]
                except BrokenPipeError as error:
                    raise Failure(f"{self.name} ended early") from error
            else:
                raise Failure(f"{self.name} hangs on {request!r:.2000}")
        if lines != count:
            raise Failure(f"{self.name} gave {lines} lines for {count}: {received.decode():.2000}")
        return received.decode().split("\n")[:-1]

    def close(self) -> None:
        try:
            self.child.communicate(timeout=5)
        except subprocess.TimeoutExpired:
            self.child.kill()
            self.child.communicate()
