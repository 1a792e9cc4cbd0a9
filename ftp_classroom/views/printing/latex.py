"""Blocks as LaTeX that pdflatex compiles. Each step is a tabular, ready to put on a slide."""

from collections.abc import Sequence

from ..blocks import (
    Block,
    Heading,
    Marked,
    Page,
    Paragraph,
    Stack,
    Table,
    Words,
    Working,
    flattened,
)
from ..step_layout import CellLayout, StepLayout, step_layout
from .tex import escape, tabular

PAGE_ROWS = 40
BORROWED = r"""\providecommand{\fit}[1]{%
\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}
\providecommand{\uni}[1]{[U+#1]}
"""  # what a fragment needs, in a document that has another preamble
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


def to_latex(page: Page) -> bytes:
    body = "\n\n".join(filter(None, map(_block, page.blocks)))
    return f"{PREAMBLE}\n{body}\n\n\\end{{document}}\n".encode()


def fragment(blocks: Sequence[Block]) -> str:
    """The sentences and tables alone, for a notebook that is converted to LaTeX."""
    parts = filter(None, map(_block, flattened(blocks)))
    body = "".join(f"\\par\\noindent {part}\\par\\smallskip\n" for part in parts)
    return BORROWED + body if body else ""


def _block(block: Block) -> str:
    match block:
        case Paragraph():
            return _inline(block.words)
        case Heading():
            heading = f"\\section*{{{escape(block.words)}}}"
            return "\\clearpage\n" + heading if block.new_page else heading
        case Table():
            rows = [[*map(_inline, row)] for row in block.rows]
            for row in rows[1:] if block.roomy else ():
                row[0] += r"\rule[-3mm]{0pt}{8.5mm}"
            starts = range(1, max(len(rows), 2), PAGE_ROWS)  # a tabular cannot break over pages
            pieces = ([rows[0], *rows[k : k + PAGE_ROWS]] for k in starts)
            return "\n\n".join(tabular(x, "p{19mm}" if block.roomy else "c") for x in pieces)
        case Working():
            drawn = step_layout(block.step, block.fuzzy)
            key = f"{{\\footnotesize {escape(drawn.key)}{_shading(drawn)}}}"
            return f"{_tableau(drawn)}\\par\\smallskip\n{key}"
        case Stack():
            body = "\\par\\smallskip\n".join(map(_block, block.blocks))
            return f"\\begin{{minipage}}{{\\linewidth}}\n{body}\n\\end{{minipage}}\\medskip"
    parts = (part for part in flattened([block]) if isinstance(part, Paragraph | Table))
    return "\n\n".join(map(_block, parts))  # a chart goes in its own PDF file


def _inline(words: Words) -> str:
    if isinstance(words, list):
        return "".join(map(_inline, words))
    if isinstance(words, Marked):
        return f"\\textbf{{{_inline(words.words)}}}" if words.bold else _inline(words.words)
    return escape(words).replace("\n", " ")


def _tableau(drawn: StepLayout) -> str:
    rows = [["", *map(escape, [*drawn.destinations, *drawn.right])]]
    for k, (name, boxes) in enumerate(zip(drawn.sources, drawn.boxes, strict=True)):
        rows.append(
            [escape(name), *map(_box, boxes), *(escape(v[k]) for v in drawn.right.values())]
        )
    rows += [[*map(escape, [title, *values])] for title, values in drawn.below.items()]
    return tabular(rows, "r")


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
