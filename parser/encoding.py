"""Text as editors save it, turned into the bytes that the readers expect."""

import codecs

# UTF-32's marks come first: the little-endian one starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def normalize(data: bytes) -> bytes:
    """Return `data` in an encoding that extends ASCII, without a mark, with LF ending each line."""
    encoding = _wide_encoding(data)
    if encoding:
        data = data.decode(encoding, "replace").encode()
    while data.startswith(codecs.BOM_UTF8):
        data = data[len(codecs.BOM_UTF8) :]
    return data if b"\n" in data else data.replace(b"\r", b"\n")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # FlatZinc starts with an ASCII character, so UTF-16 shows even without its mark.
    if len(data) >= 2 and (data[0] == 0) != (data[1] == 0):
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return None


def to_text(data: bytes) -> str:
    """Decode UTF-8, or else Latin-1."""
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("latin-1")


def unquote(literal: bytes) -> str:
    """Return the contents of a string literal."""
    pieces = to_text(literal[1:-1]).split("\\\\")
    return "\\".join(
        piece.replace("\\n", "\n").replace("\\t", "\t").replace("\\", "") for piece in pieces
    )
