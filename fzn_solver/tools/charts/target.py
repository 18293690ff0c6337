"""The file that a chart goes to: whether it can be written, and where its draft lies."""

from __future__ import annotations

import os

SUFFIXES = (".svg", ".png")


def obstacle(path: str) -> str:
    """Say why no chart could be written to `path`, if that is so."""
    from importlib.util import find_spec

    target = resolve(path)
    folder = os.path.dirname(target)
    if not path.lower().endswith(SUFFIXES):
        return "the name must end in .svg or .png"
    if not os.path.isdir(folder):
        return "its folder does not exist"
    if os.path.isdir(target):
        return "it is a folder"
    if os.path.exists(target) and not os.access(target, os.W_OK):
        return "the file cannot be written"
    if not can_create_files(folder):
        return "its folder cannot be written"
    if find_spec("matplotlib") is None:
        return "charts need Matplotlib: install pycumul's `charts` extra"
    return ""


def resolve(path: str) -> str:
    """From the IDE or from Python, no shell has expanded a `~`."""
    return os.path.realpath(os.path.expanduser(path))


def can_create_files(folder: str) -> bool:
    """Try it, because `os.access` says yes to root even where nothing can be created."""
    try:
        open(draft_path(folder), "wb").close()
        os.unlink(draft_path(folder))
    except OSError:
        return False
    return True


def draft_path(folder: str, process: int | None = None) -> str:
    """Where a process, by default this one, draws before it moves the picture into place."""
    return os.path.join(folder, f".pycumul-chart-{process or os.getpid()}")
