"""PNG and PDF by matplotlib, set so that text stays text and a picture repeats byte for byte."""

from __future__ import annotations

import io
import logging
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from gramp.values.faults import Fault

if TYPE_CHECKING:
    from matplotlib.figure import Figure

DOTS_PER_INCH = 144

_SETTINGS = {
    "text.parse_math": False,
    "pdf.fonttype": 42,  # TrueType, which journals accept and readers can search
}
_UNDATED: dict[str, dict[str, None]] = {"pdf": {"CreationDate": None}}
_OWN_FONT = "DejaVu Sans"  # comes with matplotlib


def render(
    paint: Callable[[Figure], None],
    format: str,
    text: str,
    warn: Callable[[str], None],
    dots_per_inch: float,
) -> bytes:
    """Makes the file with no window system. `text` has every character that `paint` writes."""
    if find_spec("matplotlib") is None:
        hint = "end the file's name in .svg, or leave `file` out"
        raise Fault(f"{format.upper()} needs matplotlib, which a browser does not have", hint)
    with _quiet():
        import matplotlib.style
        from matplotlib.figure import Figure

        fonts, missing = _fonts_for(text)
        if missing:
            warn(f"no font here has the characters {missing[:20]}; an SVG file keeps them")
        settings = _SETTINGS | {"font.family": [*fonts, "sans-serif"]}
        with matplotlib.style.context(["default", settings]):
            figure, data = Figure(), io.BytesIO()
            paint(figure)
            metadata: Any = _UNDATED.get(format)
            figure.savefig(data, format=format, dpi=dots_per_inch, metadata=metadata)
    return data.getvalue()


@contextmanager
def _quiet() -> Iterator[None]:
    """Matplotlib's remarks on its caches and fonts speak of Python."""
    logger = logging.getLogger("matplotlib")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        logger.setLevel(level)


def _fonts_for(text: str) -> tuple[list[str], str]:
    """Families that have the text's characters between them, and the characters that none has."""
    if text.isascii():
        return [_OWN_FONT], ""
    from matplotlib.font_manager import fontManager, get_font

    families, missing = [], sorted({c for c in text if not c.isspace()})
    usable = [
        font
        for font in fontManager.ttflist
        if font.style == "normal" and not font.name.startswith("Last Resort")
    ]
    for font in sorted(usable, key=lambda font: (font.name != _OWN_FONT, font.name, font.fname)):
        try:
            known = get_font(font.fname).get_charmap()
        except (OSError, RuntimeError):
            continue
        rest = [c for c in missing if ord(c) not in known]
        if len(rest) < len(missing):
            families.append(font.name)
        if not (missing := rest):
            break
    return list(dict.fromkeys([_OWN_FONT, *families])), "".join(missing)
