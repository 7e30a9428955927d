"""Text as LaTeX that prints it. It needs no package, and suits any font encoding."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable

from gramp.base.errors import printable


def _table(pairs: str) -> dict[str, str]:
    return {pair[0]: pair[1:] for pair in pairs.split()}


SIGNS = _table(r"""
    ∈\in ∉\notin ∋\ni ⊆\subseteq ⊇\supseteq ⊂\subset ⊃\supset ⊈\not\subseteq
    ⊊\stackrel{\subset}{\scriptscriptstyle\neq} ⊋\stackrel{\supset}{\scriptscriptstyle\neq}
    ∪\cup ∩\cap ∖\setminus ⊕\oplus △\bigtriangleup ∅\emptyset ∞\infty
    ≤\leq ≥\geq ≠\neq ≈\approx ≡\equiv ±\pm −- ·\cdot ⋅\cdot ×\times ÷\div ∘\circ √\surd ∣\mid
    ∀\forall ∃\exists ∄\not\exists ∧\wedge ∨\vee ¬\neg ⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow
    ⟹\Longrightarrow ⟺\Longleftrightarrow ∆\Delta
    ←\gets →\to ↔\leftrightarrow ↦\mapsto ≔:= ⊤\top ⊥\bot ∂\partial ∇\nabla ℓ\ell
    ∑\sum ∏\prod ⋃\bigcup ⋂\bigcap ⨁\bigoplus ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ⟨\langle ⟩\rangle
    …\ldots ′{}' °{}^\circ §\mathsection £\mathsterling
    α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota
    κ\kappa λ\lambda μ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi
    χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi
    Ω\Omega
""")
"""The mathematical signs and Greek letters, each as it is written in math mode."""
SIGNS |= {a: rf"\mathrm{{{b}}}" for a, b in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)}
SIGNS |= {sign: f"{{}}_{digit}" for digit, sign in enumerate("₀₁₂₃₄₅₆₇₈₉")}
SIGNS |= {sign: f"{{}}^{digit}" for digit, sign in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}

# Braces round a character keep it out of ligatures such as -- and '', and from being taken for an
# optional argument.
_TEXT = _table(r"""
    #\# $$\mathdollar$ %\% &\& _\_ {\{ }\} \\textbackslash{} ^\textasciicircum{} ~\textasciitilde{}
    <\textless{} >\textgreater{} |\textbar{} "\texttt{\char34} `{`} '{'} -{-} [{[} ]{]}
    –\textendash{} —\textemdash{} ‘{`} ’{'} “{``} ”{''} ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{}
    ø\o{} Ø\O{} ł\l{} Ł\L{} ı\i{} ¡\textexclamdown{} ¿\textquestiondown{}
""")
_TYPEWRITER = _TEXT | {c: rf"{{\char{ord(c)}}}" for c in '$_{}\\^~<>|"'} | {" ": "\\ "}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327",
        "`'^~=u.\"rHvdc",
        strict=True,
    )
)


def escape(text: str, typewriter: bool = False) -> str:
    """The text as ASCII for text mode. A character that TeX's fonts lack becomes [U+6728].

    `typewriter` is for code in that font: it has its own signs, and every space counts.
    """
    table = _TYPEWRITER if typewriter else _TEXT
    return "".join(_character(c, table) for c in unicodedata.normalize("NFC", text))


def warn_of_lacking(latex: str, warn: Callable[[str], None]) -> None:
    """Warns of the characters for which `escape` had to write a number."""
    numbers = dict.fromkeys(re.findall(r"\{\[U\+(\w+)\]\}", latex))
    if lacking := "".join(chr(int(number, 16)) for number in numbers):
        warn(f"TeX's fonts lack {printable(lacking[:20])}, so Unicode numbers stand in")


def _character(c: str, table: dict[str, str]) -> str:
    c = " " if c.isspace() else c
    if c in table or " " <= c <= "~":
        return table.get(c, c)
    if c in SIGNS:
        return f"${SIGNS[c]}$"
    plain = unicodedata.normalize("NFKD", c)
    letter, accent = plain[0], plain[1:]
    if letter.isascii() and letter.isalpha() and accent in _ACCENTS:
        return f"\\{_ACCENTS[accent]}{{{letter}}}"
    if plain != c and all(each.isascii() or each in SIGNS for each in plain):  # such as 𝑥
        return "".join(_character(each, table) for each in plain)
    return f"{{[U+{ord(c):04X}]}}"
