"""Read a whole file, but no more of it than the readers can take."""

import os
import stat

from fzn_solver.parser.errors import InputError, one_line

# Offsets, lines and lengths are kept in 32 bits.
MAX_SIZE = 2**31 - 2**16
TOO_LONG = "files of 2 GB and more are not supported"
PIECE = 1 << 22  # a signal has to wait for the end of a read
PACKED = {
    b"\x1f\x8b": "gzip",
    b"\xfd7zXZ\x00": "xz",
    b"\x28\xb5\x2f\xfd": "zstd",
    b"PK\x03\x04": "zip",
    **{b"BZh%d1AY&SY" % level: "bzip2" for level in range(1, 10)},
}


def read_file(source: str | int, name: str | None = None) -> bytes:
    """Read from a path or a file descriptor. `name` stands for it in the InputError."""

    def refusal(cause: str) -> InputError:
        return InputError(one_line(f"{name or source}: {cause}"))

    pieces: list[bytes] = []
    size = 0
    try:
        with open(source, "rb", closefd=isinstance(source, str)) as file:
            status = os.fstat(file.fileno())
            if stat.S_ISREG(status.st_mode) and status.st_size - file.tell() > MAX_SIZE:
                raise refusal(TOO_LONG)
            while piece := file.read(PIECE):
                if not pieces and (packer := _packer(piece)):
                    raise refusal(f"this is a {packer} file: unpack it first")
                size += len(piece)
                if size > MAX_SIZE:  # a pipe does not tell its size, and may never end
                    raise refusal(TOO_LONG)
                pieces.append(piece)
    except OSError as error:
        raise refusal(f"cannot read the file: {error.strerror}") from None
    return b"".join(pieces)


def _packer(start: bytes) -> str | None:
    return next((packer for mark, packer in PACKED.items() if start.startswith(mark)), None)
