"""A Document as LaTeX that pdflatex compiles. Each step is a tabular, ready to put on a slide."""

import re
import unicodedata
from collections.abc import Sequence

from ...display import show
from ..tables.arithmetic import sentence
from ..tables.reading import read
from ..tables.step_layout import CellLayout, StepLayout, step_layout
from .document import Document, Heading, Part, Tabular, Working

PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern,graphicx,iftex}
\usepackage[margin=16mm]{geometry}
\usepackage[table]{xcolor}
\setlength{\parindent}{0pt}
\setlength{\parskip}{5pt}
\renewcommand{\arraystretch}{1.15}
% \fit shrinks a table that is too wide. \two sets one line above another in a cell.
\newcommand{\fit}[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}
\newcommand{\two}[2]{\begin{tabular}{@{}r@{}}\small#1\strut\\#2\strut\end{tabular}}
% pdflatex shows a letter that it lacks by its code. Other engines need a font that has it.
\ifPDFTeX\newcommand{\uni}[1]{[U+#1]}\else\usepackage{fontspec}\newcommand{\uni}[1]{\symbol{"#1}}\fi
\begin{document}
"""
BORROWED = r"""\providecommand{\fit}[1]{%
\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}
\providecommand{\uni}[1]{[U+#1]}
"""  # what a fragment needs, in a document that has another preamble
_NAMED = {"\\": "backslash", "^": "asciicircum", "~": "asciitilde", "<": "less", ">": "greater"}
_NAMED |= {"|": "bar", '"': "quotedbl", "`": "asciigrave", "€": "euro"}
_MATHS = {"−": "-", "→": r"\to", "×": r"\times", "·": r"\cdot", "′": "'", "ε": r"\varepsilon"}
_MATHS |= {"⊕": r"\oplus", "⊖": r"\ominus", "≠": r"\neq", "≈": r"\approx", "≤": r"\leq"}
_MATHS |= {"≥": r"\geq", "✓": r"\surd", "✗": r"\times", "▸": r"\triangleright"}
_MATHS |= {"▶": r"\triangleright"} | {c: f"_{k}" for k, c in enumerate("₀₁₂₃₄₅₆₇₈₉")}
_GREEK = "alpha beta gamma delta zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi "
_GREEK += "chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
_MATHS |= {
    c: f"\\{name}"
    for c, name in zip("αβγδζηθικλμνξπρστφχψωΓΔΘΛΞΠΣΦΨΩ", _GREEK.split(), strict=True)
}
SYMBOLS = {c: f"\\{c}" for c in "&%$#_{}"} | {c: f"{{{c}}}" for c in "[]*"}
SYMBOLS |= {c: f"\\text{name}{{}}" for c, name in _NAMED.items()}
SYMBOLS |= {c: f"\\ensuremath{{{maths}}}" for c, maths in _MATHS.items()}
_LACKING = "ĦħĸĿŀŉŦŧſ"  # the Latin letters that the T1 encoding has no way to set


def escape(value: object) -> str:
    """Text or a number, as LaTeX that prints just that."""

    def one(c: str) -> str:
        known = (c < "\u0180" and c not in _LACKING) or c in "–—‘’“”…ȘșȚț"
        return SYMBOLS.get(c, c if known else f"\\uni{{{ord(c):04X}}}")

    words = "".join(map(one, unicodedata.normalize("NFC", show(value))))
    return re.sub(r"([-,'])(?=\1)", r"\1{}", words)  # no ligatures


def to_latex(document: Document) -> bytes:
    body = "\n\n".join(filter(None, map(_part, document.parts)))
    return f"{PREAMBLE}\n{body}\n\n\\end{{document}}\n".encode()


def fragment(html: str) -> str:
    """A view's sentences and tables, for a notebook that is converted to LaTeX."""

    def setting(words: str, bold: bool) -> str:
        return f"\\textbf{{{escape(words)}}}" if bold else escape(words)

    parts = [p if isinstance(p, str) else _tabular(p, "c") for p in read(html, setting)]
    if not parts:
        return ""
    return BORROWED + "".join(f"\\par\\noindent {part}\\par\\smallskip\n" for part in parts)


def _part(part: Part) -> str:
    match part:
        case Heading(words, new_page):
            heading = f"\\section*{{{escape(words)}}}"
            return "\\clearpage\n" + heading if new_page else heading
        case Tabular(rows, False):
            return _tabular([[*map(escape, row)] for row in rows], "c")
        case Tabular(rows, True):
            tall = [[escape(row[0]) + r"\rule[-3mm]{0pt}{8.5mm}", *row[1:]] for row in rows[1:]]
            return _tabular(
                [[*map(escape, rows[0])], *([*map(str, row)] for row in tall)], "p{19mm}"
            )
        case Working(number, step, fuzzy, before):
            drawn = step_layout(step, fuzzy)
            reason = f"\\textbf{{Step {number}.}} {escape(sentence(step, fuzzy, before))}"
            key = f"{{\\footnotesize {escape(drawn.key)}{_shading(drawn)}}}"
            body = "\\par\\smallskip\n".join([reason, _tableau(drawn), key])
            return f"\\begin{{minipage}}{{\\linewidth}}\n{body}\n\\end{{minipage}}\\medskip"
        case str():
            return escape(part)
    return ""  # a chart goes in its own PDF file


def _tabular(rows: Sequence[Sequence[str]], column: str) -> str:
    width = max(map(len, rows))
    lines = "".join(
        " & ".join([*row, *[""] * (width - len(row))]) + " \\\\ \\hline\n" for row in rows
    )
    columns = "|l|" + f"{column}|" * (width - 1)
    return f"\\fit{{\\begin{{tabular}}{{{columns}}}\\hline\n{lines}\\end{{tabular}}}}"


def _tableau(drawn: StepLayout) -> str:
    rows = [["", *map(escape, [*drawn.destinations, *drawn.right])]]
    for k, (name, boxes) in enumerate(zip(drawn.sources, drawn.boxes, strict=True)):
        rows.append(
            [escape(name), *map(_box, boxes), *(escape(v[k]) for v in drawn.right.values())]
        )
    rows += [[*map(escape, [title, *values])] for title, values in drawn.below.items()]
    return _tabular(rows, "r")


def _box(box: CellLayout) -> str:
    top = escape(box.cost)
    if box.sign:
        top = f"\\textbf{{({escape(box.sign)})}}~{top}"
    if box.chosen:
        top = f"\\fbox{{{top}}}"
    below = []
    if box.amount is not None:
        below.append(f"\\textbf{{{escape(box.amount)}}}")
    if box.score is not None:
        below.append(f"\\textit{{{escape(box.title)}\\,=\\,{escape(box.score)}}}")
    return f"{_colour(box)}\\two{{{top}}}{{{'~'.join(below)}}}"


def _colour(box: CellLayout) -> str:
    if box.chosen:
        return r"\cellcolor{yellow!35}"
    if box.covered:
        return r"\cellcolor{orange!20}"
    if box.struck:
        return r"\cellcolor{black!12}"
    return ""


def _shading(drawn: StepLayout) -> str:
    boxes = [box for row in drawn.boxes for box in row]
    words = ""
    if any(box.struck for box in boxes):
        words += " Grey: struck out."
    if any(box.covered for box in boxes):
        words += " Orange: covered."
    return words
