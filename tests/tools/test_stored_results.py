"""`version1/` holds an experiment as pycumul 0.1.0 wrote it. Never write those files again."""

import csv
import shutil
from pathlib import Path

STORED = Path(__file__).with_name("version1")
ARGUMENTS = ["model.mzn", "set", "--solver=pycumul -f", "--solver=boastful.py", "--time-limit=30"]


def rows(path):
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_version_1_resumes_whole_and_gives_the_same_table(pycumul, tmp_path):
    shutil.copytree(STORED, tmp_path, dirs_exist_ok=True)
    (tmp_path / "results.csv").unlink()
    progress = pycumul("bench", *ARGUMENTS, "--out=.").stderr
    assert "4 of 4 runs are recorded" in progress
    assert "2 of 2 checks are recorded" in progress
    assert (tmp_path / "runs.jsonl").read_bytes() == (STORED / "runs.jsonl").read_bytes()
    then, now = rows(STORED / "results.csv"), rows(tmp_path / "results.csv")
    assert len(then) == 4
    assert [list(row.items()) for row in now] == [list(row.items()) for row in then]
