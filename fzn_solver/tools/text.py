"""Read text files as editors and spreadsheets save them."""

import codecs
from pathlib import Path

# UTF-32's marks begin like UTF-16's, so they come first.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def read_text(path: Path) -> str:
    """Return a file's text, with `\\n` between lines. Bytes that do not decode become U+FFFD."""
    content = path.read_bytes()
    marked = (name for mark, name in BYTE_ORDER_MARKS.items() if content.startswith(mark))
    text = content.decode(next(marked, "utf-8-sig"), errors="replace")
    return "\n".join(text.removesuffix("\x1a").splitlines())  # DOS ended files with Ctrl-Z
