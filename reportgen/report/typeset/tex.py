"""Text and symbols as LaTeX source that pdfTeX, XeTeX and LuaTeX all accept."""

import unicodedata

from reportgen.calc.prose import pieces
from reportgen.report.typeset.names import GREEK, printed_name, upright

_LIKE_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
_GREEK = {letter: _LIKE_LATIN.get(letter, f"\\{name} ") for name, letter in GREEK.items()}
_GREEK |= {"φ": r"\varphi ", "ε": r"\varepsilon "}
_IN_MATH = {
    **_GREEK,
    **{
        letter: f"{{}}^{{{digit}}}"
        for letter, digit in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-", strict=True)
    },
    "≤": r"\le",
    "≥": r"\ge",
    "−": "-",
    "′": "'",
    "→": r"\to",
    "≈": r"\approx",
    "·": r"\cdot",
}
_IN_TEXT = {
    **{letter: f"\\{letter}" for letter in "#$%&_{}"},
    **{letter: f"{{{letter}}}" for letter in "[]*-`"},
    **{letter: f"\\ensuremath{{{code}}}" for letter, code in _IN_MATH.items()},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    '"': r"\textquotedbl{}",
    "\u00a0": "~",
    "\u2007": r"\hphantom{0}",
    "\u2008": r"\hphantom{.}",
    **dict.fromkeys("\n\r\t", " "),
}
# Beyond ASCII, what pdfTeX's default fonts hold.
_KNOWN = set("°±×÷§µ½¼¾£€©®«»–—‘’“”„…•ßæÆøØœŒłŁđĐıðÐþÞ")


def escaped(text: str) -> str:
    """Any text as LaTeX that prints it as it stands."""
    return "".join(_IN_TEXT.get(letter) or _letter(letter) for letter in text)


def _letter(letter: str) -> str:
    is_accented = letter < "ſ" and unicodedata.normalize("NFD", letter)[0].isascii()
    if not letter.isprintable():
        return " "
    if is_accented or letter in _KNOWN:
        return letter
    return f"\\rgchar{{{letter}}}{{{ord(letter):04X}}}"


def symbol_in_math(name: str) -> str:
    """A variable's name as LaTeX, for use between dollar signs."""
    base, primes, subscript = printed_name(name)
    text = _letters(base)
    if len(base) > 1 and upright(base).isascii():
        text = f"\\mathit{{{text}}}"
    return text + "'" * len(primes) + (f"_{{{_letters(subscript)}}}" if subscript else "")


def _letters(text: str) -> str:
    plain = upright(text)
    if plain == text and plain.isascii() and not plain.isdigit():
        return f"\\mathrm{{{text}}}"
    return "".join(
        letter if letter.isascii() else _GREEK.get(letter) or f"\\text{{{escaped(letter)}}}"
        for letter in plain
    )


def sentence(text: str) -> str:
    """A sentence as LaTeX, with its marked symbols as mathematics."""
    return "".join(
        f"${symbol_in_math(part)}$" if is_symbol else escaped(part)
        for part, is_symbol in pieces(text)
    )
