"""The error that the `pycumul` command shows as one line, without a traceback."""


class UsageError(ValueError):
    """Something that the user can put right: an argument, a file, a missing program."""
