"""What every reader returns."""

from abc import ABC, abstractmethod

from fzn_solver.tools.formats.words import Fault


class Problem(ABC):
    @abstractmethod
    def as_data(self) -> str:
        """Return the text of a `.dzn` file."""

    def warnings(self) -> list[Fault]:
        """What is probably a mistake, although the model can take it."""
        return []
