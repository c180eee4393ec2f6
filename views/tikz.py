"""A graph as a TikZ picture, on Graphviz's layout."""

import json
import unicodedata
from collections.abc import Iterator
from typing import Any

from ..models.errors import listing
from .graphs import Graph, Node
from .graphviz import render

_GREEK = "αβγδζηθικμνξπρστυφχψωΓΔΘΞΠΣΦΨΩ"
_MATH = {
    **{each: unicodedata.name(each).split()[-1].lower() for each in _GREEK if each.islower()},
    **{each: unicodedata.name(each).split()[-1].title() for each in _GREEK if each.isupper()},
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


# Found by compiling each character with pdfLaTeX of TeX Live 2022, with and without T1.
_NEEDING_T1 = "«»ÐÞðþĄąĐđĘęĮįŊŋŲųǪǫ˛‚„‹›"
_LATIN_BUT_LACKING = "ĦħĸĿŀŉŦŧſ"
_LAST_LATIN = "\u017f"
_KNOWN_BEYOND_LATIN = (
    "ƒǄǅǆǇǈǉǊǋǌǍǎǏǐǑǒǓǔǢǣǦǧǨǩǰǴǵȘșȚțȲȳȷˆˇ˘˙˜˝ḂḃḍḞḟḠḡḥḰḱḷṃṅṇṛṣṭẎẏẐẑẞỲỳ"
    "‐‑‒–—―‖‘’“”†‡‰‱※‽⁄⁎⁒₡₤₦₩₫€₱℃№℗℞℠™\u2126℧℮↑↓\u2329\u232a␢◦◯♪⟨⟩\u3008\u3009฿ﬀﬁﬂﬃﬄﬅﬆ"
)
# Points. TeX's largest dimension is 16,383, and a page needs room for margins too.
_LARGEST_SIDE = 14_000
_MOST_PARTS = 10_000  # Paths and nodes. Beyond that, pdfLaTeX's fixed memory may run out.


def _lacking(character: str) -> bool:
    if character <= _LAST_LATIN:
        return character in _LATIN_BUT_LACKING
    return character not in _KNOWN_BEYOND_LATIN and character not in _NEEDING_T1


def _notes_on_characters(text: str) -> Iterator[str]:
    characters = sorted(set(text))
    if needing := [each for each in characters if each in _NEEDING_T1]:
        yield rf"note: pdfLaTeX needs \usepackage[T1]{{fontenc}} for {listing(needing, 40)}"
    if lacking := list(filter(_lacking, characters)):
        yield f"note: pdfLaTeX lacks {listing(lacking)}. Use LuaLaTeX, with a font that has them"


def _text(lines: list[str]) -> str:
    return r"\\".join("".join(_TEX.get(each, each) for each in line) for line in lines)


def _point(text: str, scale: float) -> str:
    x, y = (scale * float(each) for each in text.split(",")[-2:])
    return f"({x:g},{y:g})"


def tikz(graph: Graph) -> tuple[str, list[str]]:
    """The picture, and notes on anything that it needs beyond \\usepackage{tikz}."""
    layout: dict[str, Any] = json.loads(render(graph, "json0"))
    left, bottom, right, top = map(float, layout["bb"].split(","))
    # TeX reads a coordinate as a dimension before it applies TikZ's own scale, so they are scaled here.
    scale = min(1, _LARGEST_SIDE / max(right - left, top - bottom, 1))
    lines: list[str] = []
    for drawn in layout["objects"]:
        if drawn["name"].startswith("n"):
            lines += _node(graph.nodes[int(drawn["name"][1:])], drawn, not graph.by_gadget, scale)
    for drawn in layout.get("edges", ()):
        ends = [layout["objects"][drawn[end]]["name"] for end in ("tail", "head")]
        tip, start, *rest = (_point(each, scale) for each in drawn["pos"].split())
        curves = "".join(
            f" .. controls {a} and {b} .. {c}" for a, b, c in zip(*[iter(rest)] * 3, strict=True)
        )
        lines.append(rf"\draw[->] {start}{curves} -- {tip};")
        if "lp" in drawn:
            label = graph.edges[int(ends[0][1:]), int(ends[1][1:])]
            lines.append(rf"\node[font=\small] at {_point(drawn['lp'], scale)} {{{_text(label)}}};")
    body = "".join(f"  {line}\n" for line in lines)
    options = "x=1pt, y=1pt, >=latex, align=center"
    notes = list(_notes_on_characters(body))
    if scale < 1:
        options += f", every node/.style={{scale={scale:.4f}}}"
        notes.append(f"note: it is drawn at {scale:.0%} of its size, as TeX has no length beyond 5.75 m")
    if len(lines) > _MOST_PARTS:
        notes.append(f"note: its {len(lines):,} parts may exceed pdfLaTeX's memory. If so, use LuaLaTeX")
    return f"\\begin{{tikzpicture}}[{options}]\n{body}\\end{{tikzpicture}}\n", notes


def _node(node: Node, drawn: dict[str, str], flush_left: bool, scale: float) -> Iterator[str]:
    x, y = (scale * float(each) for each in drawn["pos"].split(","))
    across, up = (scale * 36 * float(drawn[side]) for side in ("width", "height"))
    style = (
        "["
        + ", ".join(
            ["double, double distance=2pt"] * node.final
            + ["dashed"] * node.rejects
            + ["rounded corners"] * (node.shape == "box")
        )
        + "]"
    )
    if node.shape == "box":
        yield rf"\draw{style} ({x - across:g},{y - up:g}) rectangle ({x + across:g},{y + up:g});"
    else:
        yield rf"\draw{style} ({x:g},{y:g}) ellipse ({across:g} and {up:g});"
    alignment = "[align=left]" * (flush_left and node.shape == "box")
    yield rf"\node{alignment} at ({x:g},{y:g}) {{{_text(node.lines)}}};"
