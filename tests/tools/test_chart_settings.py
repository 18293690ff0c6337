"""A chart does not depend on the user's Matplotlib settings, and copes with any script."""

import json
import os
import runpy
import subprocess

import matplotlib
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

from fzn_solver.tools.charts.lanes import width
from fzn_solver.tools.configuration import find_executable

UNUSUAL = """
text.usetex: True
font.family: No Such Font
savefig.transparent: True
figure.constrained_layout.use: True
axes.facecolor: black
backend: module://absent
no.such.key: 1
lines.linewidth: thick
"""
RARE = "\U00030ede"  # a Chinese character that hardly any font has


def draw(folder, chart, name="start", **variables):
    """Run the solver, with `folder` as its home, and return what it says on standard error."""
    model = {
        "variables": {name: {"type": "int", "domain": [[0, 5]]}},
        "constraints": [{"id": "fzn_cumulative", "args": [[name], [2], [1], 2]}],
        "arrays": {},
        "output": [name],
        "solve": {"method": "satisfy"},
    }
    (folder / "m.json").write_text(json.dumps(model, ensure_ascii=False), encoding="utf-8")
    command = [find_executable(), "--gantt", chart, "m.json"]
    environment = {"HOME": str(folder), "PATH": os.environ["PATH"], **variables}
    environment.setdefault("MPLCONFIGDIR", matplotlib.get_cachedir())  # saves listing the fonts
    run = subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=True)
    return run.stderr.decode()


def test_settings_change_nothing(tmp_path):
    assert draw(tmp_path, "plain.svg") == ""
    (tmp_path / "matplotlibrc").write_text(UNUSUAL)
    (tmp_path / "own").mkdir()
    (tmp_path / "own/matplotlibrc").write_bytes(b"# caf\xe9, not in UTF-8\n")
    own = str(tmp_path / "own")
    assert draw(tmp_path, "a.svg", MPLBACKEND="absent", MATPLOTLIBRC=own, MPLCONFIGDIR=own) == ""
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "plain.svg").read_bytes()


def test_they_change_nothing_in_the_benchmarks_plots_either(pytestconfig, tmp_path):
    plot = runpy.run_path(pytestconfig.rootpath / "benchmarks/rule_plots.py")["draw"]
    arguments = {"panel": {"rule": ([1, 2], [3, 4])}}, "x", "y", False
    plot(tmp_path / "plain.svg", *arguments)
    with matplotlib.rc_context({"axes.facecolor": "black", "savefig.transparent": True}):
        plot(tmp_path / "a.svg", *arguments)
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "plain.svg").read_bytes()


def test_an_svg_file_needs_no_font(tmp_path):
    name = f"工程_がんばる_작업_काम_{RARE}"
    assert draw(tmp_path, "a.svg", name) == ""
    assert name in (tmp_path / "a.svg").read_text(encoding="utf-8")


def install_font(folder, letter):
    """Make a font in which the letter is a triangle."""
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    pen.lineTo((500, 800))
    pen.lineTo((1000, 0))
    pen.closePath()
    font = FontBuilder(1000)
    font.setupGlyphOrder([".notdef", "letter"])
    font.setupCharacterMap({ord(letter): "letter"})
    font.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "letter": pen.glyph()})
    font.setupHorizontalMetrics({".notdef": (1000, 0), "letter": (1000, 0)})
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Triangle", "styleName": "Regular", "psName": "Triangle"})
    font.setupOS2()
    font.setupPost()
    font.save(folder / "triangle.ttf")


def test_a_png_file_takes_an_installed_font_or_says_that_there_is_none(tmp_path):
    (tmp_path / ".fonts").mkdir()
    (tmp_path / ".fonts/damaged.ttf").write_text("no font")
    remarks = draw(tmp_path, "boxes.png", RARE).splitlines()
    if not remarks:
        pytest.skip("this machine has a font for the rare character")
    assert len(remarks) == 1
    assert remarks[0].startswith("pycumul: the chart shows boxes")
    assert "U+30EDE" in remarks[0]
    install_font(tmp_path / ".fonts", RARE)
    assert draw(tmp_path, "drawn.png", RARE) == ""
    assert (tmp_path / "drawn.png").read_bytes() != (tmp_path / "boxes.png").read_bytes()


def test_wide_letters_get_more_room():
    assert (width("s[1]"), width("é[1]"), width("工程[1]")) == (4, 4, 7)
