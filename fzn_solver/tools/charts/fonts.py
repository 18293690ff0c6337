"""Find fonts for the letters that Matplotlib's own font lacks, such as Chinese ones."""

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

OWN_FONT = "DejaVu Sans"


def choose_fonts(text: str) -> tuple[list[str], str]:
    """Return the font families to try in turn, and the letters that none of them has."""
    families = ["sans-serif"]
    missing = lacking(FT2Font(font_manager.findfont(OWN_FONT)), "".join(dict.fromkeys(text)))
    # Matplotlib's own list is a cache, which does not know the fonts that were installed since.
    for path in sorted(font_manager.findSystemFonts(), key=preference) if missing else []:
        try:
            font = FT2Font(path)
            rest = lacking(font, missing)
            if rest == missing or not font.scalable:
                continue
            font_manager.fontManager.addfont(path)
        except (OSError, RuntimeError, ValueError):  # damaged, or of a kind that it cannot draw
            continue
        families.append(font.family_name)
        missing = rest
        if not missing:
            break
    return families, missing


def lacking(font: FT2Font, letters: str) -> str:
    return "".join(letter for letter in letters if not font.get_char_index(ord(letter)))


def preference(path: str) -> tuple[bool, str]:
    """Fonts without serifs come first, to match the rest of the chart."""
    return "sans" not in path.lower(), path
