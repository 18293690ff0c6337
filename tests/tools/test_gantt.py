"""Charts, from a model and its values. test_solver.py draws them through MiniZinc."""

import itertools
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

from fzn_solver.parser.reading import parse_model
from fzn_solver.tools.charts import gantt
from fzn_solver.tools.charts.chart import make_figure, save_chart
from fzn_solver.tools.charts.reading import read_schedule
from fzn_solver.tools.charts.schedule import Job, Period, Resource, Schedule, Task

MODEL = b"""
var 0..9: X_INTRODUCED_0_; var 0..9: X_INTRODUCED_1_; var 0..9: X_INTRODUCED_2_;
var 0..9: lunch; var 0..9: length; var bool: used; var 0..9: X_INTRODUCED_3_;
array [1..1] of var int: first :: output_array([1..1]) = [X_INTRODUCED_0_];
array [1..4] of var int: s :: output_array([1..2, 0..1])
    = [X_INTRODUCED_0_, X_INTRODUCED_1_, 7, X_INTRODUCED_2_];
constraint fzn_cumulative(s, [2, length, 1, 1], [1, 2, 3, 0], length);
constraint pycumul_cumulative_opt([true, used], [lunch, X_INTRODUCED_1_], [1, 8], [2, 2], 2);
constraint pycumul_disjunctive([true, true], [X_INTRODUCED_0_, X_INTRODUCED_3_], [2, 4], false);
solve satisfy;
"""
VALUES = [0, 1, 5, 6, 3, 0, 2]


def texts(path):
    return {element.text for element in ElementTree.parse(path).iterfind(".//{*}text")}


def test_tasks_and_resources_are_recovered():
    schedule = read_schedule(parse_model(MODEL, "model.fzn"), VALUES)
    assert [(task.label, task.start, task.end) for task in schedule.tasks] == [
        ("s[1,0]", 0, 2),
        ("s[1,1]", 1, 4),
        ("s[2,0]", 7, 8),
        ("s[2,1]", 5, 6),
        ("lunch", 6, 7),
        ("task 7", 2, 6),
    ]
    assert [(r.name, r.capacity, r.profile()) for r in schedule.resources] == [
        ("resource 1", 3, ([0, 1, 2, 4, 7, 8], [1, 3, 2, 0, 3, 0])),
        ("resource 2", 2, ([6, 7], [2, 0])),
        ("machine 1", 1, ([0, 2, 6], [1, 1, 0])),
    ]


def test_equal_rows_are_separate_tasks_and_doubtful_names_are_not_given():
    text = b"""var 0..9: x; array [1..2] of var int: s :: output_array([1..2]) = [x, 0];
        constraint fzn_cumulative([0, 0, x, x], [4, 1, 2, 2], [1, 1, 1, 1], 4); solve satisfy;"""
    schedule = read_schedule(parse_model(text, "model.fzn"), [0])
    assert [task.label for task in schedule.tasks] == ["task 1", "task 2", "s[1]", "s[1]"]
    assert schedule.resources[0].profile() == ([0, 1, 2, 4], [4, 3, 1, 0])


def test_draw_writes_both_formats_and_nothing_else(tmp_path):
    for name in ("out.svg", "out.PNG"):
        gantt.check_target(str(tmp_path / name))
        gantt.draw(str(tmp_path / name), parse_model(MODEL, "model.fzn"), VALUES)
    assert {"s[1,1]", "lunch", "resource 2", "machine 1"} <= texts(tmp_path / "out.svg")
    assert (tmp_path / "out.PNG").read_bytes().startswith(b"\x89PNG")
    assert len(list(tmp_path.iterdir())) == 2


def test_a_tilde_is_the_home_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    gantt.check_target("~/out.svg")
    gantt.draw("~/out.svg", parse_model(MODEL, "model.fzn"), VALUES)
    assert "lunch" in texts(tmp_path / "out.svg")


def test_a_model_without_resources_keeps_the_old_chart(tmp_path, capfd):
    (tmp_path / "out.svg").write_text("old")
    gantt.draw(str(tmp_path / "out.svg"), parse_model(b"solve satisfy;", "model.fzn"), [])
    assert "no task is in a cumulative or disjunctive" in capfd.readouterr().err
    assert (tmp_path / "out.svg").read_text() == "old"


def test_names_stay_text(tmp_path):
    label = "<script>$a_1$ & \\x"
    save_chart(Schedule([Task(label, 3, 3)], []), str(tmp_path / "out.svg"), "svg")
    assert label in texts(tmp_path / "out.svg")


def test_jobs_have_colours_and_the_legend_has_setups_and_breaks():
    a, b, c = Task("a", 0, 2), Task("b", 3, 5), Task("c", 7, 9)
    saw = Resource("saw", 1, True, {a: 1, b: 1, c: 1}, [Period(2, 3)], [Period(5, 7)])
    panel = make_figure(Schedule([a, b, c], [saw], [Job("x", [a, c]), Job("y", [b])])).axes[-1]
    assert [key.get_text() for key in panel.get_legend().texts] == ["x", "y", "setup", "break"]
    breaks, setups, bars = panel.collections
    assert [tuple(part.get_paths()[0].get_extents().intervalx) for part in (setups, breaks)] == [
        (2, 3),
        (5, 7),
    ]
    first, second, third = map(tuple, bars.get_facecolors())
    assert first == third != second


def test_labels_of_many_tasks_do_not_collide():
    tasks = [Task(f"start[{i}]", i, i + 1 + i * 7 % 13) for i in range(120)]
    figure = make_figure(Schedule(tasks, [Resource("r", 13, False, dict.fromkeys(tasks, 1))]))
    renderer = FigureCanvasAgg(figure).get_renderer()
    boxes = [text.get_window_extent(renderer) for text in figure.axes[0].texts]
    assert len(boxes) == 120
    assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))


def test_close_ups_label_every_task_of_a_large_schedule():
    tasks = [Task(f"s[{i}]", i, i + i * 7 % 13) for i in range(448)]
    tasks += [Task("long", 0, 500), Task("last", 500, 500)]
    figure = make_figure(Schedule(tasks, []))
    renderer = FigureCanvasAgg(figure).get_renderer()
    _, *close_ups = figure.axes
    assert [panel.get_xlim() for panel in close_ups] == [(0, 149), (149, 299), (299, 500)]
    labels = [text.get_text().strip() for panel in close_ups for text in panel.texts]
    assert set(labels) == {task.label for task in tasks}
    assert labels.count("long") == 3
    for panel in close_ups:
        boxes = [text.get_window_extent(renderer) for text in panel.texts]
        assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes, 2))


def test_no_close_ups_if_they_would_be_too_tall():
    tasks = [Task(f"s[{i}]", i, i + 1000) for i in range(700)]
    assert len(make_figure(Schedule(tasks, [])).axes) == 1


@pytest.mark.parametrize(
    ("name", "message"),
    [("out.pdf", "must end in"), ("absent/out.svg", "does not exist"), ("dir.svg", "is a folder")],
)
def test_bad_targets(tmp_path, name, message):
    (tmp_path / "dir.svg").mkdir()
    with pytest.raises(ValueError, match=message):
        gantt.check_target(str(tmp_path / name))


def test_missing_matplotlib_is_reported(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ValueError, match="`charts` extra"):
        gantt.check_target(str(tmp_path / "out.svg"))


SLOW_TO_STOP = """
import os, signal, sys
from fzn_solver import flatzinc_command, solving

def solve(run, solve=solving.Run.solve):
    solve(run)
    os.kill(os.getpid(), signal.SIGTERM)
    sys.stdin.read()

solving.Run.solve = solve
flatzinc_command.main()
"""


def test_the_chart_arrives_when_the_search_is_slow_to_stop(tmp_path):
    (tmp_path / "model.fzn").write_bytes(MODEL.replace(b"satisfy", b"minimize lunch"))
    command = [sys.executable, "-c", SLOW_TO_STOP, "--gantt", "out.svg", "model.fzn"]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, cwd=tmp_path, stdin=pipe, stdout=pipe) as solver:
        while (line := solver.stdout.readline()) != b"----------\n":
            assert line
        solver.stdin.close()  # only now does the search return
        assert solver.stdout.read() == b""
    assert "lunch" in texts(tmp_path / "out.svg")
