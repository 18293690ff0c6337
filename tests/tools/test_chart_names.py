"""The model's names, jobs, setups and breaks, through the real MiniZinc."""

import itertools
import os
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

from fzn_solver.parser.reading import read_model
from fzn_solver.tools.charts.driver import Sources, read_arguments
from fzn_solver.tools.charts.inquiry import NoAnswer, inquire
from fzn_solver.tools.charts.reading import read_schedule
from fzn_solver.tools.configuration import find_executable

DRIVER = shutil.which(os.environ.get("MINIZINC", "minizinc"))


def texts(path):
    return {element.text for element in ElementTree.parse(path).iterfind(".//{*}text")}


def solve(flat):
    """Return the value of each variable, by making all of them output."""
    model = read_model(str(flat))
    names = [variable["name"] for variable in model.describe()["variables"]]
    head, _, goal = flat.read_text().rpartition("\nsolve")
    declarations, _, constraints = head.partition("\nconstraint")
    shown = "".join(
        f"var {'bool' if v['is_bool'] else 'int'}: shown{k} :: output_var = {v['name']};\n"
        for k, v in enumerate(model.describe()["variables"])
    )
    text = f"{declarations}\n{shown}constraint{constraints}\nsolve{goal}"
    run = subprocess.run([find_executable(), "-f", "-"], input=text, capture_output=True, text=True)
    printed = dict(line[:-1].split(" = ") for line in run.stdout.splitlines() if " = " in line)
    words = [printed[f"shown{k}"] for k in range(len(names))]
    return model, [int({"true": 1, "false": 0}.get(word, word)) for word in words]


@pytest.fixture
def schedule_of(minizinc, tmp_path):
    def run(*files, model=None):
        if model:
            (tmp_path / "m.mzn").write_text(f'include "globals.mzn";\n{model}', encoding="utf-8")
            files = [tmp_path / "m.mzn"]
        minizinc("-c", "-O-", "--fzn", "m.fzn", *files)
        flat, values = solve(tmp_path / "m.fzn")
        return read_schedule(flat, values, inquire(Sources(DRIVER, list(map(str, files))), flat))

    return run


def on_resources(schedule):
    return {r.name: {task.label for task in r.demands} for r in schedule.resources}


def test_plain_minizinc_shows_the_modes_and_teams(minizinc, examples, tmp_path):
    files = [examples / "multimode.mzn", examples / "multimode.dzn"]
    run = minizinc("--gantt", "a.svg", "-o", "answer.json", *files)
    modes = {line.split()[-1] for line in (tmp_path / "answer.json").open() if "day" in line}
    assert len(modes) == 7
    assert modes | {"server_trio", "developers", "designers"} <= texts(tmp_path / "a.svg")
    assert "pycumul:" not in run.stderr


def test_the_chart_command(pycumul, examples, tmp_path):
    files = [shutil.copy(examples / name, tmp_path) for name in ("house.mzn", "house.dzn")]
    run = pycumul("chart", *files, "--minizinc", DRIVER)
    assert {path.suffix for path in tmp_path.glob("house*")} == {".mzn", ".dzn", ".svg"}
    assert run.stdout.endswith("finish = 34\n----------\n==========\nWrote house.svg\n")
    assert {"roof", "builders", "fitters"} <= texts(tmp_path / "house.svg")


def test_the_chart_command_fails_without_a_schedule(pycumul, tmp_path):
    (tmp_path / "m.mzn").write_text("int: n; var 1..3: x; constraint x > n;")
    (tmp_path / "m.svg").write_text("old")
    assert "no schedule" in pycumul("chart", "m.mzn", "-D", "n=3", exit_code=1).stderr
    assert (tmp_path / "m.svg").read_text() == "old"
    assert "must end in" in pycumul("chart", "m.mzn", "-o", "m.pdf", exit_code=1).stderr
    assert "absent.dzn: No such" in pycumul("chart", "m.mzn", "absent.dzn", exit_code=1).stderr


def test_machines_written_as_pairs_with_setups(schedule_of, examples):
    schedule = schedule_of(examples / "workshop.mzn", examples / "workshop.dzn")
    machines = {resource.name: resource for resource in schedule.resources}
    assert list(machines) == ["saw", "laser", "old_mill", "new_mill", "booth"]
    orders = ["hinges", "valves", "frames", "shafts", "plaques", "housings"]
    assert [(job.name, sorted(task.label for task in job.tasks)) for job in schedule.jobs] == [
        (order, [f"{order} coat", f"{order} cut", f"{order} mill"]) for order in orders
    ]
    material = {f"{order} coat": k % 3 for k, order in enumerate(orders)}
    cleaning = [[0, 6, 8], [4, 0, 7], [5, 3, 0]]
    turns = itertools.pairwise(sorted(machines["booth"].demands, key=lambda task: task.start))
    assert [(setup.end - setup.start, setup.end) for setup in machines["booth"].setups] == [
        (time, b.start)
        for a, b in turns
        if (time := cleaning[material[a.label]][material[b.label]])
    ]


def test_alternatives_are_named_after_their_operation(schedule_of, examples):
    schedule = schedule_of(examples / "flexible.mzn", examples / "flexible.dzn")
    assert "bind_book" in on_resources(schedule)["binder"]
    assert [(job.name, len(job.tasks)) for job in schedule.jobs] == [
        ("poster", 2),
        ("flyer", 2),
        ("book", 3),
    ]


def test_strings_fixed_starts_and_fixed_breaks(schedule_of):
    schedule = schedule_of(
        model=r"""
        int: n = 2; set of int: JOB = 1..n; set of int: TOOL = 1..2; set of int: STEP = 1..2;
        array [JOB] of string: colour = ["red", "blue"];  % array [TOOL] of string: colour;
        array [1..n] of string: name = ["Tür \"A\"", "工程"];
        array [TOOL] of string: tool = ["saw", "drill"];
        array [JOB] of string: remark :: output_only = ["", "late"];
        array [JOB, STEP] of TOOL: on = [| 1, 2 | 2, 1 |];
        array [JOB, STEP] of int: d = [| 3, 4 | 5, 2 |];
        array [JOB, STEP] of var 0..30: s;
        constraint forall (j in JOB) (s[j, 1] = 0 /\ s[j, 1] + d[j, 1] <= s[j, 2]);
        constraint forall (m in TOOL) (disjunctive(
          [s[j, k] | j in JOB, k in STEP where on[j, k] = m] ++ [5 + m],
          [d[j, k] | j in JOB, k in STEP where on[j, k] = m] ++ [2]));
        solve minimize sum(s);
        output ["done"];"""
    )
    assert on_resources(schedule) == {
        "saw": {'Tür "A" 1', "工程 2"},
        "drill": {"工程 1", 'Tür "A" 2'},
    }
    assert [resource.breaks for resource in schedule.resources] == [[(6, 8, 1)], [(7, 9, 1)]]
    assert [job.name for job in schedule.jobs] == ['Tür "A"', "工程"]


def test_two_arrays_over_one_enum_and_a_break_in_the_domains(schedule_of):
    schedule = schedule_of(
        model=r"""
        enum Box = {small, 'very big', flat}; int: cranes = 2;
        array [Box] of var 0..20: load; array [Box] of var 0..20: lash;
        constraint forall (b in Box) (load[b] + 3 <= lash[b]);
        constraint forall (b in Box) (load[b] + 3 <= 5 \/ load[b] >= 7);
        constraint cumulative([x | x in load], [3, 3, 3], [1, 1, 1], cranes);
        constraint :: "gate" disjunctive([x | x in lash], [1, 1, 1]);"""
    )
    assert on_resources(schedule) == {
        "cranes": {"load small", "load very big", "load flat"},
        "gate": {"lash small", "lash very big", "lash flat"},
    }
    assert [resource.breaks for resource in schedule.resources] == [[(5, 7, 2)], []]


def test_a_capacity_written_as_sums_is_named_by_its_demands(schedule_of):
    schedule = schedule_of(
        model=r"""
        enum Crew = {cooks, waiters}; set of int: T = 1..4;
        array [Crew, T] of int: need = [| 1, 2, 1, 2 | 2, 1, 1, 1 |];
        array [T] of var 0..12: s;
        constraint forall (c in Crew, t in 0..15) (
          sum (i in T) (need[c, i] * (s[i] <= t /\ t < s[i] + 3)) <= 3);"""
    )
    labels = {"s[1]", "s[2]", "s[3]", "s[4]"}
    assert on_resources(schedule) == {"cooks": labels, "waiters": labels}
    assert schedule.jobs == []


def test_modes_that_a_demand_of_zero_switches_off(schedule_of):
    schedule = schedule_of(
        model=r"""
        enum Op = {cut, sew}; int: unused = -infinity;
        array [Op] of var 0..9: s; array [Op] of var 0..1: first;
        constraint cumulative([s[cut], s[sew]], [2, 6], [first[cut], first[sew]], 1);
        constraint cumulative([s[cut], s[sew]], [5, 3], [1 - first[cut], 1 - first[sew]], 1);
        constraint first[cut] > first[sew] \/ s[cut] > 9 - first[sew] * first[cut];
        solve minimize sum(first) + sum(s);"""
    )
    assert {(task.label, task.end) for task in schedule.tasks} == {("cut", 2), ("sew", 3)}


def test_a_model_that_has_changed_gives_no_names(minizinc, examples, tmp_path):
    minizinc("-c", "-O-", "--fzn", "m.fzn", examples / "house.mzn", examples / "house.dzn")
    other = Sources(DRIVER, [str(examples / "jobshop.mzn"), str(examples / "jobshop.dzn")])
    with pytest.raises(NoAnswer, match="other FlatZinc"):
        inquire(other, read_model(str(tmp_path / "m.fzn")))


def test_only_what_shapes_the_model_is_taken_from_the_command_line(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("m.mzn", "d.json", "out.json", "flags.json"):
        (tmp_path / name).touch()
    os.mkfifo("pipe.dzn")
    line = "-a -o out.json --param-file flags.json -D n=3 -Dm=2 -I lib m.mzn -d d.json pipe.dzn -O2"
    command = read_arguments("minizinc", line.split()).command()
    assert " ".join(command) == "minizinc -D n=3 -Dm=2 -O2 -I lib m.mzn d.json"
