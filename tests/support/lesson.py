"""Tie a lesson's prose to the kernel, so that a wrong figure in it fails a test.

    with Lesson("02_") as lesson:  # runs the code cells, so lesson.problem is their `problem`
        answer = lesson.answer("**1. By hand")  # the first folded answer after these words
        best = ftp.solve(answer.problem())      # the table in the question
        answer.says("It costs {}.", best.cost)

At the end, every figure in every answer must lie in a phrase or a tableau that was checked so, or
in written arithmetic that holds. Figures in the rest of the prose must appear in such a place, or
in a cell or its output.
"""

import ast
import re
from unittest.mock import patch

import ftp_kernel as ftp
from ftp_classroom.views.step_layout import step_layout
from ftp_kernel.display import show
from ftp_kernel.papers.paper import Paper
from tests.support.notebooks import PATHS, cells, visible
from tests.support.prose import equations, worked

NUMBER = r"(?<![\w.])-?\d+(?:\.\d+)?"
GROUP = rf"[(\[]{NUMBER}(?:[,;] {NUMBER})+[)\]]"
NO_FIGURES = (  # code, links, citations, names such as Step 4, and subscripts
    r"(?sm)```.*?```|`[^`]*`|\]\([^)]*\)|^> [^\n]*|^\d+\. |[_^]\{?\d+|"
    r"(?:Table|[Ss]tep|[Ee]quation|[Ll]esson|[Pp]aper|[Ee]xercise|[Ee]xample|[Ll]ayer)s? \(?\d+"
)


def plain(text):
    """Without bold, and with single spaces."""
    return " ".join(text.replace("**", "").split())


def numbers(text):
    return [float(x) for x in re.findall(NUMBER, text.replace("−", "-"))]


def row(*entries):
    """A row of a table in Markdown."""
    return f"| {' | '.join(map(show, entries))} |"


def minus_corners(step):
    """What the − corners of a step's loop hold."""
    return [step.tableau.shipments[cell] for cell in step.loop[1::2]]


def written(step, fuzzy=False):
    """A step's tableau in Markdown, as a hand answer shows it."""
    drawn = step_layout(step, fuzzy)

    def cell(box):
        words = f"{box.mark} {show(box.cost)}".strip()
        if box.amount is not None:
            words += f" **[{show(box.amount)}]**"
        if box.score is not None:
            words += f", {box.title} = {show(box.score)}"
        return words

    def name(label, is_covered):
        return f"{label} (line)" if is_covered else label

    head = [name(x, j in step.covered_columns) for j, x in enumerate(drawn.destinations)]
    rows = [["", *head, *drawn.right], [":--"] * (1 + len(head) + len(drawn.right))]
    for i, (source, boxes) in enumerate(zip(drawn.sources, drawn.boxes, strict=True)):
        margins = (show(values[i]) for values in drawn.right.values())
        rows.append([name(source, i in step.covered_rows), *map(cell, boxes), *margins])
    for title, values in drawn.below.items():
        rows.append([title, *map(show, values), *[""] * len(drawn.right)])
    return "\n".join(row(*entries).replace("  ", " ") for entries in rows)


class Prose:
    def __init__(self, text):
        self.text, self.checked = plain(text), []

    def says(self, template, *values):
        """The text holds this phrase, with the computed values in place of each {}."""
        phrase = plain(template.format(*map(show, values)) if values else template)
        whole = rf"(?<![\d.−]){re.escape(phrase)}(?!\d|\.\d)"
        assert re.search(whole, self.text), f"Not in the text: {phrase}"
        self.checked.append(whole)

    def shows(self, step, fuzzy=False):
        """The text holds this step's tableau."""
        table = written(step, fuzzy)
        assert plain(table) in self.text, f"Not in the text:\n{table}"
        self.says(table)


class Answer(Prose):
    def __init__(self, question, source, names):
        super().__init__(re.sub(NO_FIGURES, lambda x: re.sub(r"\d", "#", x[0]), source))
        self.question, self.source, self._names = question, source, names
        self.has_run, self.given = False, ""
        self.text, self._figures = plain(source), self.text

    def problem(self, **options):
        """The last table in the question."""
        self.given = re.findall(r"(?:^\|.*\n?)+", self.question, re.M)[-1]
        return ftp.parse_problem(self.given.replace("**", ""), **options)

    def run(self):
        """Run the answer's code after the lesson's, and give the value of its last line."""
        (code,) = re.findall("```python\n(.*?)```", self.source, re.S)
        self.has_run = True
        return run(code, self._names)

    def unchecked(self):
        """Each figure that no check has covered, with the words round it."""
        sums = [re.escape(plain(x)) for x, holds in equations(self._figures) if holds]
        left = list(self._figures)
        for pattern in [*self.checked, *sums]:
            for found in re.finditer(pattern, self.text):
                left[found.start() : found.end()] = "#" * len(found[0])
        figures = re.finditer(NUMBER, "".join(left))
        return [self.text[max(x.start() - 20, 0) : x.end() + 10] for x in figures]


def run(code, names):
    tree = ast.parse(code)
    last = tree.body.pop().value if isinstance(tree.body[-1], ast.Expr) else ast.Constant(None)
    exec(compile(tree, "cell", "exec"), names)
    return eval(ast.unparse(last), names)


class Lesson(Prose):
    def __init__(self, prefix):
        (self.path,) = [path for path in PATHS if path.name.startswith(prefix)]
        self.source = "\n\n".join(cell.source for cell in cells(self.path, "markdown"))
        super().__init__(self.source)
        self.names, self.answers, self.compared = {}, {}, {}

    def __getattr__(self, name):
        """A variable of the notebook."""
        return self.names[name]

    def __enter__(self):
        compare = Paper.compare

        def spy(paper, **computed):
            self.compared.update(computed)
            return compare(paper, **computed)

        with patch.object(Paper, "compare", spy):
            for cell in cells(self.path, "code"):
                run(cell.source, self.names)
        return self

    def answer(self, words):
        """The first folded answer after these words, which must occur once."""
        assert self.source.count(words) == 1, words
        start = self.source.index(words)
        found = re.compile("<details>.*?</summary>(.*?)</details>", re.S).search(self.source, start)
        question = self.source[start : found.start()]
        return self.answers.setdefault(found.start(), Answer(question, found[1], self.names))

    def checks_every_figure_of(self, paper):
        """Each printed figure is compared, and has a reason just when it does not match."""
        assert set(self.compared) == set(paper.printed)
        for name, finding in zip(
            self.compared, paper.compare(**self.compared).findings, strict=True
        ):
            assert finding.verdict.startswith("matches") != bool(paper.printed[name].why), name

    def __exit__(self, error, *_details):
        if error:
            return
        assert len(self.answers) == self.source.count("<details>"), "An answer has no check."
        for answer in self.answers.values():
            assert answer.unchecked() == []
            assert answer.has_run or "```" not in answer.source, "An answer's code was not run."
        self._figures_are_known()

    def _figures_are_known(self):
        prose = re.sub("(?s)<details>.*?</details>", " ", self.source)
        shown = [found[0] for x in self.checked for found in re.finditer(x, self.text)]
        shown += [equation for equation, holds in worked(self.source) if holds]
        shown += [part for x in self.answers.values() for part in (x.given, x.text)]
        for cell in cells(self.path, "code"):
            shown += [cell.source, *(visible(x.data.get("text/html", "")) for x in cell.outputs)]
        known, prose = numbers(" ".join(shown)), re.sub(NO_FIGURES, " ", prose)
        assert {abs(x) for x in numbers(prose)} - {abs(x) for x in known} - {*range(11)} == set()
        runs = f" {' '.join(map(str, known))} "
        for group in re.findall(GROUP, prose.replace("−", "-")):
            assert f" {' '.join(map(str, numbers(group)))} " in runs, group
