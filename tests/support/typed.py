"""Seeded problems, and the ways in which people lay them out and save them."""

import csv
import io
import random
from dataclasses import dataclass
from itertools import zip_longest

import openpyxl

import ftp_kernel as ftp
from ftp_kernel.errors import Doubt

SOURCES = ["Leeds", "Derby", "Truro", "Wigan", "Luton", "Dover"]
DESTINATIONS = ["Bath", "York", "Hull", "Ely", "Perth", "Crewe", "Stoke"]


@dataclass
class Case:
    costs: list
    supply: list
    demand: list

    def block(self, corner="", cells=None):
        rows = [[name, *row] for name, row in zip(SOURCES, cells or self.costs, strict=False)]
        return [[corner, *DESTINATIONS[: len(self.demand)]], *rows]

    def table(self, supply="Supply", demand="Demand", corner="", total="", cells=None):
        rows = zip(self.block(corner, cells), [supply, *self.supply], strict=True)
        return [*([*row, amount] for row, amount in rows), [demand, *self.demand, total]]

    def routes(self):
        return [
            [SOURCES[i], DESTINATIONS[j], self.costs[i][j], offered, wanted]
            for i, offered in enumerate(self.supply)
            for j, wanted in enumerate(self.demand)
        ]

    def is_read_as(self, problem):
        wanted = ftp.Problem(self.costs, self.supply, self.demand)
        return all(getattr(problem, x) == getattr(wanted, x) for x in ("costs", "supply", "demand"))


def case(m, n, points=1, surplus=0):
    rng = random.Random(100 * m + n)

    def cost():
        values = sorted(rng.sample(range(2, 40), points))
        return values[0] if points == 1 else f"({','.join(map(str, values))})"

    def shares(total, count):
        cuts = [0, *sorted(rng.sample(range(10, total, 10), count - 1)), total]
        return [cuts[k + 1] - cuts[k] for k in range(count)]

    costs = [[cost() for _ in range(n)] for _ in range(m)]
    return Case(costs, shares(600 + surplus, m), shares(600, n))


def turned(rows):
    return [list(row) for row in zip_longest(*rows, fillvalue="")]


def moved(rows, down, right):
    return [[]] * down + [[""] * right + row for row in rows]


def separated(rows, mark=","):
    out = io.StringIO()
    csv.writer(out, delimiter=mark, lineterminator="\n").writerows(turned(turned(rows)))
    return out.getvalue()


def tabbed(rows):
    return separated(rows, "\t")


def spaced(rows):
    return "\n".join(" ".join(str(cell) for cell in row if cell != "") for row in rows)


def markdown(rows):
    head, *body = turned(turned(rows))
    return "\n".join(f"| {' | '.join(map(str, x))} |" for x in [head, ["---"] * len(head), *body])


def latex(rows):
    body = "".join(" & ".join(map(str, row)) + " \\\\ \\hline\n" for row in rows)
    return f"\\begin{{tabular}}{{l|{'c' * len(rows[-1])}}}\n{body}\\end{{tabular}}"


def workbook(rows=None, edit=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, lines in (sheets or {"Model": rows}).items():
        sheet = book.create_sheet(name)
        for row in lines:
            sheet.append([None if cell == "" else cell for cell in row])
    if edit:
        edit(book.worksheets[0])
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def checks(problem):
    return " ".join(note for note in problem.reading if isinstance(note, Doubt))
