"""`--proof` and `pycumul verify`, as a user runs them."""

import re
import resource
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from minizinc import Instance, Model

from fzn_solver import solver
from tests.command.test_command import COMMAND
from tests.parallel.test_workers import pigeons

TOOL = str(Path(sys.executable).with_name("pycumul"))
HERE = Path(__file__).parent


def call(*words):
    return subprocess.run(list(map(str, words)), capture_output=True, text=True, timeout=60)


@pytest.fixture
def flat(tmp_path):
    def write(text):
        (tmp_path / "m.fzn").write_text(text)
        return tmp_path / "m.fzn"

    return write


def test_through_minizinc_the_advice_works(minizinc, examples, tmp_path):
    files = examples / "house.mzn", examples / "house.dzn"
    process = minizinc("-f", "-s", "--proof", tmp_path / "a b.drcp", *files)
    _, *words = shlex.split(re.search(r"check the certificate: (.*)", process.stderr)[1])
    optimum = re.search(r"objective=(\d+)", process.stdout)[1]
    assert call(TOOL, *words).stdout == f"Verified: the optimum is {optimum}.\n"


def test_a_time_limit_gives_a_bound(flat, tmp_path):
    model = flat(pigeons(30))
    assert "=====" not in call(COMMAND, "-t", 400, "--proof", tmp_path / "p", model).stdout
    said = call(TOOL, "verify", model, tmp_path / "p").stdout
    low, high = re.fullmatch(
        r"Verified: no .* below (\d+), and there .* of (\d+).\n", said
    ).groups()
    assert 1 <= int(low) < 30 <= int(high)


def test_a_bad_path_is_reported_before_the_search(flat, tmp_path):
    model = flat(pigeons(3))
    for path in (tmp_path / "no" / "p", model):
        process = call(COMMAND, "--proof", path, model)
        assert (process.returncode, process.stdout) == (2, "") and "--proof" in process.stderr
    assert model.read_text() == pigeons(3)


def test_a_full_disk_costs_only_the_certificate(flat):
    process = call(COMMAND, "--proof", "/dev/full", flat(pigeons(4)))
    assert process.returncode == 0 and process.stdout.endswith("----------\n==========\n")
    assert "no certificate: No space left" in process.stderr


def test_what_is_not_covered_is_refused_and_keeps_the_old_file(flat, tmp_path):
    (tmp_path / "p").write_text("old")
    model = flat("var 1..3: x; var float: y; constraint int2float(x, y); solve minimize y;")
    process = call(COMMAND, "--proof", tmp_path / "p", model)
    assert process.returncode == 2 and (tmp_path / "p").read_text() == "old"


def test_an_objective_out_of_range_is_an_input_error(flat, tmp_path):
    process = call(COMMAND, "--proof", tmp_path / "p", flat(f"solve minimize {2**62};"))
    assert process.returncode == 1 and "the objective: values beyond" in process.stderr
    assert "Traceback" not in process.stderr


def test_a_step_that_does_not_follow_is_named(flat, tmp_path):
    call(COMMAND, "--proof", tmp_path / "p", flat(pigeons(4)))
    process = call(TOOL, "verify", flat(pigeons(4).replace("int_ne", "int_le")), tmp_path / "p")
    assert process.returncode == 1 and re.search(r"p:\d+: it does not follow: 'i ", process.stderr)


def test_a_certificate_of_version_1_still_verifies():
    process = call(TOOL, "verify", HERE / "version1.fzn", HERE / "version1.drcp")
    assert process.stdout.startswith("Verified: the optimum is ")


def test_the_verifier_imports_only_the_parser():
    folder = HERE.parents[1] / "fzn_solver" / "verifying"
    text = "".join(path.read_text() for path in [*folder.glob("*.py"), *folder.glob("*.pxd")])
    assert set(re.findall(r"fzn_solver\.(\w+)", text)) == {"native", "parser", "verifying"}


def test_a_file_size_limit_leaves_no_part_of_a_certificate(flat, tmp_path):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))

    words = [COMMAND, "--proof", tmp_path / "p", flat(pigeons(5))]
    process = subprocess.run(words, capture_output=True, text=True, preexec_fn=limit, timeout=60)
    assert process.stdout.endswith("----------\n==========\n")
    assert "no certificate: File too large" in process.stderr
    assert (tmp_path / "p").read_text() == ""


def test_an_older_certificate_is_replaced(flat, tmp_path):
    for size in (5, 3):
        call(COMMAND, "--proof", tmp_path / "p", flat(pigeons(size)))
    assert call(TOOL, "verify", tmp_path / "m.fzn", tmp_path / "p").stdout.endswith(" is 3.\n")


def test_through_the_minizinc_package(examples, tmp_path):
    instance = Instance(solver(), Model([examples / "house.mzn", examples / "house.dzn"]))
    result = instance.solve(free_search=True, proof=tmp_path / "p")
    said = call(TOOL, "verify", tmp_path / "p.fzn", tmp_path / "p").stdout
    assert said == f"Verified: the optimum is {result.objective}.\n"
