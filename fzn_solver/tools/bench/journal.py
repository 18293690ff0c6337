"""The record of finished runs, from which an experiment resumes."""

import fcntl
import hashlib
import json
import os
from dataclasses import asdict
from pathlib import Path
from typing import BinaryIO

from fzn_solver.options import UsageError
from fzn_solver.tools.bench.answers import Answer

FORMAT = 1
FILE_NAME = "runs.jsonl"


def fingerprint(*inputs: object) -> str:
    """Name a run by everything that decides its result."""
    return hashlib.sha256(repr(inputs).encode()).hexdigest()[:32]


class Journal:
    """A file that only grows, by one line of JSON for each run."""

    def __init__(self, file: BinaryIO) -> None:
        """Take a file that was opened in mode `a+b`."""
        self.file = file
        self.answers: dict[str, Answer] = {}
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise UsageError(f"another experiment is using {Path(file.name).parent}") from None
        file.seek(0)
        *lines, unfinished = file.read().split(b"\n")
        for number, line in enumerate(lines, 1):
            self.read(line, f"{file.name}:{number}")
        # A crash in the middle of a write leaves part of a line; that run is repeated.
        file.truncate(file.tell() - len(unfinished))

    def read(self, line: bytes, place: str) -> None:
        try:
            record = json.loads(line)
            if record["format"] != FORMAT:
                raise UsageError(f"{place}: format {record['format']} needs another pycumul")
            self.answers[record["key"]] = Answer(**record["answer"])
        except (json.JSONDecodeError, UnicodeDecodeError, KeyError, TypeError):
            raise UsageError(
                f"{place}: damaged record; delete the line to repeat its run"
            ) from None

    def add(self, key: str, about: dict[str, object], answer: Answer) -> None:
        record = {"format": FORMAT, "key": key, **about, "answer": asdict(answer)}
        self.file.write(json.dumps(record).encode() + b"\n")
        self.file.flush()
        os.fsync(self.file.fileno())
        self.answers[key] = answer
