"""A graph as a TikZ picture, on Graphviz's layout."""

import json
import unicodedata
from collections.abc import Iterator
from typing import Any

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


def beyond_pdflatex(text: str) -> list[str]:
    return sorted({each for each in text if each > "\u017f"})


def _text(lines: list[str]) -> str:
    return r"\\".join("".join(_TEX.get(each, each) for each in line) for line in lines)


def _point(text: str) -> str:
    x, y = map(float, text.split(",")[-2:])
    return f"({x:g},{y:g})"


def tikz(graph: Graph) -> str:
    """It needs only \\usepackage{tikz}."""
    layout: dict[str, Any] = json.loads(render(graph, "json0"))
    lines: list[str] = []
    for drawn in layout["objects"]:
        if drawn["name"].startswith("n"):
            lines += _node(graph.nodes[int(drawn["name"][1:])], drawn, not graph.by_gadget)
    for drawn in layout.get("edges", ()):
        ends = [layout["objects"][drawn[end]]["name"] for end in ("tail", "head")]
        tip, start, *rest = map(_point, drawn["pos"].split())
        curves = "".join(
            f" .. controls {a} and {b} .. {c}" for a, b, c in zip(*[iter(rest)] * 3, strict=True)
        )
        lines.append(rf"\draw[->] {start}{curves} -- {tip};")
        if "lp" in drawn:
            label = graph.edges[int(ends[0][1:]), int(ends[1][1:])]
            lines.append(rf"\node[font=\small] at {_point(drawn['lp'])} {{{_text(label)}}};")
    body = "".join(f"  {line}\n" for line in lines)
    return f"\\begin{{tikzpicture}}[x=1pt, y=1pt, >=latex, align=center]\n{body}\\end{{tikzpicture}}\n"


def _node(node: Node, drawn: dict[str, str], listing: bool) -> Iterator[str]:
    x, y = map(float, drawn["pos"].split(","))
    across, up = (36 * float(drawn[side]) for side in ("width", "height"))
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
    alignment = "[align=left]" * (listing and node.shape == "box")
    yield rf"\node{alignment} at ({x:g},{y:g}) {{{_text(node.lines)}}};"
