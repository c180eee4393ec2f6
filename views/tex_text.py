"""Text as TeX that prints it, and what pdfLaTeX needs for its characters."""

import unicodedata
from collections.abc import Iterator

from ..models.errors import listing

_GREEK = "αβγδζηθικμνξπρστυφχψωΓΔΘΞΠΣΦΨΩ"


def _greek_name(letter: str) -> str:
    """TeX's name for a letter is the last word of Unicode's, as in GREEK CAPITAL LETTER DELTA."""
    name = unicodedata.name(letter).split()[-1]
    return name.title() if letter.isupper() else name.lower()


_MATH = {
    **{letter: _greek_name(letter) for letter in _GREEK},
    "ε": "varepsilon",
    "λ": "lambda",
    "Λ": "Lambda",
    "→": "to",
    "←": "gets",
    "⇒": "Rightarrow",
    "·": "cdot",
    "□": "sqcup",
    "⊔": "sqcup",
    "⊢": "vdash",
    "⊣": "dashv",
    "⊥": "bot",
    "∅": "emptyset",
    "▷": "triangleright",
    "◁": "triangleleft",
    "∗": "ast",
    "•": "bullet",
    "′": "prime",
}
_TEX = {
    **{each: f"\\{each}" for each in "#$%&_{}"},
    **{each: f"{{{each}}}" for each in "[*-"},
    **{each: f"$\\{name}$" for each, name in _MATH.items()},
    **{each: f"$_{digit}$" for digit, each in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "…": r"\dots{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "␣": r"\textvisiblespace{}",
    '"': r"\texttt{\char34}",
    "`": r"\`{}",
}


# These were found by compiling each character with pdfLaTeX of TeX Live 2022, with and without T1.
_NEEDING_T1 = "«»ÐÞðþĄąĐđĘęĮįŊŋŲųǪǫ˛‚„‹›"
_LATIN_BUT_LACKING = "ĦħĸĿŀŉŦŧſ"
_LAST_LATIN = "\u017f"
_KNOWN_BEYOND_LATIN = (
    "ƒǄǅǆǇǈǉǊǋǌǍǎǏǐǑǒǓǔǢǣǦǧǨǩǰǴǵȘșȚțȲȳȷˆˇ˘˙˜˝ḂḃḍḞḟḠḡḥḰḱḷṃṅṇṛṣṭẎẏẐẑẞỲỳ"
    "‐‑‒–—―‖‘’“”†‡‰‱※‽⁄⁎⁒₡₤₦₩₫€₱℃№℗℞℠™\u2126℧℮↑↓\u2329\u232a␢◦◯♪⟨⟩\u3008\u3009฿ﬀﬁﬂﬃﬄﬅﬆ"
)


def tex_lines(lines: list[str]) -> str:
    escaped = ("".join(_TEX.get(character, character) for character in line) for line in lines)
    return r"\\".join(escaped)


def notes_on_characters(text: str) -> Iterator[str]:
    characters = sorted(set(text))
    if needing := [each for each in characters if each in _NEEDING_T1]:
        yield rf"note: pdfLaTeX needs \usepackage[T1]{{fontenc}} for {listing(needing, 40)}"
    if lacking := [each for each in characters if _is_lacking(each)]:
        yield f"note: pdfLaTeX lacks {listing(lacking)}. Use LuaLaTeX, with a font that has them"


def _is_lacking(character: str) -> bool:
    if character <= _LAST_LATIN:
        return character in _LATIN_BUT_LACKING
    return character not in _KNOWN_BEYOND_LATIN and character not in _NEEDING_T1
