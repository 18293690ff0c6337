"""Print the least version that pyproject.toml allows of each dependency, for `./run oldest`."""

import re
import tomllib
from pathlib import Path

REQUIREMENT = re.compile(r"([\w.-]+)(?:\[.*\])?>=([\w.]+)(?:,.*)?")


def pins(settings):
    """Cover all that a user installs, so not the `dev` extra. Extras are left to pip."""
    project = settings["project"]
    extras = [names for extra, names in project["optional-dependencies"].items() if extra != "dev"]
    for group in (settings["build-system"]["requires"], project["dependencies"], *extras):
        for requirement in group:
            match = REQUIREMENT.fullmatch(requirement)
            if not match:
                raise ValueError(f"{requirement}: expected a least version, as in name>=1.2")
            yield f"{match[1]}=={match[2]}"


def project_settings():
    return tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))


if __name__ == "__main__":
    print(*pins(project_settings()), sep="\n")
