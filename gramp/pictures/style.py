"""The colours and the other cues that tell layers and series apart."""

from collections.abc import Iterable

from gramp.pictures.limits import MAX_OF_A_KIND

INK = "#1b2330"
FAINT = "#8a93a0"
PAPER = "#ffffff"

COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
"""Colour-blind readers can tell Okabe and Ito's colours apart. Their yellow is too faint here."""

SHADES = {"white": PAPER, "gray": "#b4bac3", "grey": "#b4bac3", "black": "#16181d"}
"""Everyone can tell these apart, so they need no label beside them."""

NAMED_COLOURS = SHADES | {
    "red": "#d7261e",
    "green": "#1a8a3c",
    "blue": "#1f5fd0",
    "yellow": "#ffe119",
    "orange": "#ff9a1f",
    "purple": "#7d2fa8",
    "violet": "#c98bf0",
    "pink": "#ffb3cd",
    "brown": "#8a5524",
    "cyan": "#4fdcec",
    "magenta": "#d01fb8",
    "lime": "#a6e22e",
    "teal": "#0d7f80",
    "navy": "#14246e",
    "olive": "#77770f",
    "maroon": "#7d1420",
    "indigo": "#4b2a94",
    "turquoise": "#40d6c4",
    "gold": "#efbf1a",
    "silver": "#d2d5da",
}


def _paler(colour: str) -> str:
    return "#" + bytes(round(0.42 * part + 0.58 * 255) for part in bytes.fromhex(colour[1:])).hex()


TINTS = tuple(map(_paler, COLOURS))
"""These are for the categories that name no colour."""


def tints_for(labels: Iterable[str]) -> dict[str, str]:
    """A colour for each label: the one that it names, or else by its number or its order."""
    return {
        text: NAMED_COLOURS.get(text.lower())
        or TINTS[(int(text) if text.isdecimal() else number) % len(TINTS)]
        for number, text in enumerate(sorted(set(labels)))
    }


def styles_for(kind: str, has_tints: bool) -> list[int]:
    """The styles for a kind of layer, best first. Style 0 fills vertices, so it hides tints."""
    first = has_tints and kind == "vertices"
    return [(first + number) % MAX_OF_A_KIND for number in range(MAX_OF_A_KIND)]


def ink_on(fill: str) -> str:
    red, green, blue = bytes.fromhex(fill[1:])
    return INK if 0.3 * red + 0.59 * green + 0.11 * blue > 128 else PAPER
