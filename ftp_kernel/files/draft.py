"""A table whose layout is understood, but whose cells are still the text that was typed."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..display import listed
from ..errors import ProblemError, require_option
from ..fuzzy.number import SHAPES, FuzzyNumber
from ..fuzzy.parse import ORDINARY, parse, tidy
from ..problem.problem import Problem, checked_labels, cost_place
from .limits import MOST_POINTS, require_within
from .words import Row

_DOUBTFUL = re.compile(r"-?[1-9][0-9]{0,2}[.,][0-9]{3}")
_DOUBTFUL_END = re.compile(r"\.[0-9]{3}(?![0-9])")


@dataclass(frozen=True)
class Draft:
    costs: list[Row]
    supply: Row
    demand: Row
    sources: Row
    destinations: Row
    maximize: bool = False
    notes: tuple[str, ...] = ()
    separator: str = ","
    decimal: str | None = None  # the decimal mark, when the reader was told it

    def noting(self, *notes: str) -> "Draft":
        return replace(self, notes=(*self.notes, *filter(None, notes)))

    def cells(self) -> Iterator[tuple[str, str]]:
        """Every cell's place in words, and its text."""
        for source, row in zip(self.sources, self.costs, strict=True):
            for destination, text in zip(self.destinations, row, strict=True):
                yield cost_place(source, destination), text
        for word, names, row in [
            ("supply", self.sources, self.supply),
            ("demand", self.destinations, self.demand),
        ]:
            yield from ((f"The {word} of {name}", x) for name, x in zip(names, row, strict=True))

    def problem(self) -> Problem:
        checked_labels(self.sources, len(self.supply), "source", "supply")  # errors use them
        checked_labels(self.destinations, len(self.demand), "destination", "demand")
        decimal, note = self.decimal_mark()
        numbers: list[FuzzyNumber | None] = []
        m, n = len(self.sources), len(self.destinations)
        for k, (place, text) in enumerate(self.cells()):
            is_cost = k < m * n  # the costs come first
            try:
                if not text.strip() and not is_cost:
                    raise ProblemError("It is empty. Write a number, 0 or more.")
                numbers.append(parse(text, decimal))
            except ProblemError as error:
                raise ProblemError(f"{place}: {error}") from None
        sizes = Counter(len(a.points) if a else 0 for a in numbers)
        require_within(len(numbers) * max(sizes), MOST_POINTS, "points")
        names = {0: "forbidden", **SHAPES}
        shapes = listed(
            f"{count:,} {names.get(k, f'{k}-point')}" for k, count in sizes.most_common()
        )
        return Problem(
            [numbers[i * n : (i + 1) * n] for i in range(m)],
            numbers[m * n : m * n + m],
            numbers[m * n + m :],
            self.maximize,
            self.sources,
            self.destinations,
            reading=self.noting(note, f"Entries: {shapes}.").notes,
        )

    def decimal_mark(self) -> tuple[str, str]:
        """The decimal mark that the cells give evidence for, and a note if it is worth one."""
        if self.decimal:
            require_option("decimal mark", self.decimal, (".", ","))
            return self.decimal, f"The decimal mark is “{self.decimal}”, as asked."
        marks, doubts = set[str](), dict[str, tuple[str, str]]()
        for place, text in self.cells():
            known = "." in marks and ("." in doubts or not _DOUBTFUL_END.search(text))
            if ("." not in text or known) and self.separator != ";" and ORDINARY.fullmatch(text):
                continue  # it has nothing new to tell
            for token in self._single_numbers(text):
                if _DOUBTFUL.fullmatch(token):
                    doubts.setdefault(token[-4], (place, token))
                elif grouped := re.fullmatch(r"-?[1-9][0-9]{0,2}(?:([.,])[0-9]{3}){2,}", token):
                    marks.add("," if grouped[1] == "." else ".")
                elif last := re.fullmatch(r"-?[0-9]*(?:[.,’'][0-9]{3})*([.,])[0-9]+", token):
                    marks.add(last[1])
        if len(marks) != 1:
            # With no other evidence, only the file's separator can vouch for 1.234 or 1,234.
            trusted = "" if marks else {",": ".,", ";": ""}.get(self.separator, ".")
            for place, token in (doubts[mark] for mark in doubts if mark not in trusted):
                raise ProblemError(
                    f"{place}: “{token}” could be {token.replace(',', '.')}0 or "
                    f"{re.sub('[.,]', '', token)}. Write one of those, or choose the decimal mark."
                )
        if "," in marks:
            return ",", "Commas are read as decimal marks."
        if "," in doubts:
            return ".", "A comma in a number, as in 1,234, marks thousands."
        return ".", ""

    def _single_numbers(self, text: str) -> list[str]:
        """The parts of a cell in which a comma cannot be separating points."""
        body = tidy(text).strip("$€£₹¥ ")
        if body[:1] not in "([{<⟨" and not re.search("[ ;]", body):
            return [body]
        body = body.strip("([{<⟨⟩>}]) ")
        if body.count(";") > 1 or re.search("[^,;] [^,;]", body):
            return re.split("[;| ]+", body)
        if self.separator == ";" and ", " in body:
            return re.split(", |; ?", body)
        return [] if "." not in body else re.split("[,;| ]+", body)
