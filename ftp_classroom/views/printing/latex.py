"""A Document as LaTeX that pdflatex compiles. Each step is a tabular, ready to put on a slide."""

from ..tables.arithmetic import sentence
from ..tables.step_layout import CellLayout, StepLayout, step_layout
from ..tables.tex import escape, tabular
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


def to_latex(document: Document) -> bytes:
    body = "\n\n".join(filter(None, map(_part, document.parts)))
    return f"{PREAMBLE}\n{body}\n\n\\end{{document}}\n".encode()


def _part(part: Part) -> str:
    match part:
        case Heading(words, new_page):
            heading = f"\\section*{{{escape(words)}}}"
            return "\\clearpage\n" + heading if new_page else heading
        case Tabular(rows, False):
            return tabular([[*map(escape, row)] for row in rows], "c")
        case Tabular(rows, True):
            tall = [[escape(row[0]) + r"\rule[-3mm]{0pt}{8.5mm}", *row[1:]] for row in rows[1:]]
            return tabular(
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
