import ftp_kernel as ftp
from ftp_kernel.moves.flow import fill
from tests.support.lesson import Lesson, numbers


def routes(tableau, cells):
    return [f"S{i + 1} → {tableau.table.destinations[j]}" for i, j in cells]


def reach(tableau):
    """For the paper's test: each line's name and quantity, and what each of its zeros reaches."""
    zeros, supply, demand = tableau.zeros(), tableau.supply, tableau.demand
    for k in tableau.rows:
        yield f"S{k + 1}", supply[k], [demand[j] for i, j in zeros if i == k]
    for k in tableau.columns:
        yield f"D{k + 1}", demand[k], [supply[i] for i, j in zeros if j == k]


def passes(tableau):
    return all(own <= sum(others) for _, own, others in reach(tableau))


class Pencil:
    """Trial shipments, moved by the lesson's own functions."""

    def __init__(self, lesson, tableau):
        self.lesson, self.supply, self.demand = lesson, [*tableau.supply], [*tableau.demand]
        self.trial = dict.fromkeys(tableau.cells(), 0)
        self.trial |= fill(tableau.zeros(), self.supply, self.demand)

    def ticks(self, tableau):
        entry = {cell: tableau[cell] for cell in tableau.cells()}
        return self.lesson.tick(entry, self.trial, self.supply)

    def is_stuck_at(self, cover):
        rows, columns = self.ticks(cover.tableau)
        lines = set(cover.tableau.rows) - set(rows), set(columns)
        full = not any(self.demand[j] for j in columns)
        return full and lines == (set(cover.covered_rows), set(cover.covered_columns))

    def move(self, tableau):
        """Ship along the first chain, and give its cells, its wording and the amount."""
        chain = next(x for j, x in self.ticks(tableau)[1].items() if self.demand[j])
        before = sum(self.supply)
        self.lesson.ship_along(chain, self.trial, self.supply, self.demand)
        signed = (f"{x} ({'+−'[k % 2]})" for k, x in enumerate(routes(tableau, chain)))
        return chain, ", ".join(signed), before - sum(self.supply)

    def table(self, tableau):
        rows = [
            f"| S{i + 1} | "
            + " | ".join(
                f"{tableau[x]} [{self.trial[x]}]" if self.trial[x] else f"{tableau[x]}"
                for x in tableau.row(i)
            )
            + f" | {self.supply[i]} |"
            for i in tableau.rows
        ]
        return " ".join([*rows, f"| Demand left | {' | '.join(map(str, self.demand))} |"])


def the_papers_rule(lesson):
    answer = lesson.answer("**Your turn")
    given = lesson.source.split("### A first problem")[1].split("###")[0]
    first = ftp.zero_point(ftp.parse_problem(given.strip()))
    for k in 0, 2, 3, 4:
        lesson.shows(first.steps[k])
    lesson.says("Take {}, {} and {} from the rows. Only", *first.steps[1].notes.rows.values())
    for name, own, others in reach(first.steps[2].tableau):
        total = " + ".join(map(str, others)) + f" = {sum(others)}" * (len(others) > 1)
        lesson.says(f"| {name} | {own} | {total} | {'passes' if own <= sum(others) else 'fails'}")
    assert passes(first.steps[4].tableau)
    for step in first.steps_of("ship"):
        largest = numbers(step.reason.split("largest entry")[1])[0]
        row = next(
            x for x in answer.source.splitlines() if routes(step.tableau, [step.cell])[0] in x
        )
        _, where, cell, _, struck, _ = row.split("|")
        answer.says(f"| {{}},{where.split(',')[1]}|{cell}| {{}} |", largest, first.plan[step.cell])
        closed = step.reason.split("closes")[1].replace("row ", "").replace("column ", "")
        assert struck.strip() == closed.strip(" .")
    answer.says("× 7 = {}.", first.cost)


def the_mend(lesson):
    best = lesson.best
    reduced, revised = best.steps[2].tableau, best.steps[4].tableau
    for k in 0, 2, -1:
        lesson.shows(best.steps[k])
    pencil = Pencil(lesson, reduced)
    assert passes(reduced) and pencil.is_stuck_at(best.steps[3])
    held, wanted = sum(reduced.supply[:2]), reduced.demand[0]
    lesson.answer("**Predict:** every").says("= {}, and D1 wants only {}", held, wanted)
    lesson.says(pencil.table(reduced))
    lesson.says(pencil.table(revised))
    lesson.says("Revise by {}", reduced[best.steps[3].cell])
    lesson.says("start ({}), the demand left at the end ({})", pencil.supply[1], pencil.demand[2])

    rows = sum(x * reduced.supply[i] for i, x in best.steps[1].notes.rows.items())
    floor = rows + sum(x * reduced.demand[j] for j, x in best.steps[2].notes.columns.items())
    least = reduced[best.steps[3].cell]
    lesson.says("× 4 = {} |", rows)
    lesson.says("{} + {} × ({} − {}) = {}", floor, least, held, wanted, best.cost)
    plan = {cell: x for cell, x in pencil.trial.items() if x} | {(1, 2): pencil.supply[1]}
    answer = lesson.answer("**4. From a story")
    answer.says("at {}, and he sends {} on an entry of {}", floor, plan[1, 2], reduced[1, 2])
    clerk = ftp.check_plan(lesson.problem, plan)
    answer.says("= {}, against the optimum of {}", clerk.cost, best.cost)
    assert clerk.is_feasible

    before = dict(pencil.trial)
    chain, words, amount = pencil.move(revised)
    lesson.says(words)
    assert len(chain) == 5 and chain == lesson.columns[2] and before == lesson.trial
    for k, cell in enumerate(chain):
        sign = "+−"[k % 2]
        lesson.says(f"| {before[cell]} {sign} {amount} = {best.shipments[cell]}")
    assert lesson.ours == best.shipments


def fuzzy_prices(lesson):
    fuzzy, best = lesson.fuzzy, lesson.best
    assert ftp.zero_point(fuzzy).steps[0].tableau.entries == best.steps[0].tableau.entries
    answer = lesson.answer("**Predict:** S1")
    last = best.steps[4].tableau
    narrow, wide = (
        ftp.rank(fuzzy.costs[x]) - ftp.liou_wang(0)(fuzzy.costs[x]) for x in [(0, 0), (1, 2)]
    )
    turn = (1 - last[1, 2] / (wide - narrow)) / 2
    for lam in 0, turn - 0.01, turn + 0.01, 1:
        used = ftp.solve(fuzzy, ftp.liou_wang(lam)).routes
        assert (0, 2) not in used and ((1, 2) in used) == (lam < turn)
    answer.says("below λ = {}", turn)
    answer.says(
        "At λ = 0 a narrow price ranks {} lower than before, and a wide one {}", narrow, wide
    )
    answer.says("an entry of {}, but not an entry of {}", last[1, 2], last[0, 2])
    lesson.says("last table were {} and {}", last[0, 2], last[1, 2])


def a_chain_first(lesson):
    answer = lesson.answer("**1. By hand")
    solved = ftp.zero_point(answer.problem())
    steps = solved.steps
    pencil = Pencil(lesson, steps[2].tableau)
    answer.says("Take {}, {} and {}", *steps[1].notes.rows.values())
    answer.says(pencil.table(steps[2].tableau))
    _, chain, amount = pencil.move(steps[2].tableau)
    answer.says(f"move {amount} along the chain {chain}. S2 still has {pencil.supply[1]} left")
    assert pencil.is_stuck_at(steps[3])
    _, chain, amount = pencil.move(steps[4].tableau)
    answer.says(f"Move {amount} along {chain}")
    for k in 3, 4, -1:
        answer.shows(steps[k])
    answer.says("= {}.", solved.cost)


def a_dummy(lesson):
    answer = lesson.answer("**2. By hand")
    solved = ftp.zero_point(answer.problem())
    steps = solved.steps
    pencil = Pencil(lesson, steps[2].tableau)
    answer.says("destination takes {}", sum(solved.unused_supply.values()))
    answer.says("{} on S1 → D1 and {} on S2 → Dummy", pencil.trial[0, 0], pencil.trial[1, 2])
    assert pencil.is_stuck_at(steps[3])
    for _ in range(2):
        _, chain, amount = pencil.move(steps[4].tableau)
        answer.says(f"chain {chain}. Move {amount}")
    assert pencil.is_stuck_at(steps[5])
    assert pencil.move(steps[6].tableau)[::2] == ([(2, 1)], 1)
    ships = solved.steps_of("ship")
    answer.says(" and ".join(routes(steps[0].tableau, ships[0].choices)) + " tie")
    answer.says(", ".join(routes(steps[0].tableau, [step.cell for step in ships])))
    for k in 3, 5, 6, -1:
        answer.shows(steps[k])
    answer.says("= {}.", solved.cost)


def no_lone_zero(lesson):
    answer = lesson.answer("**3. By hand")
    ring = ftp.zero_point(answer.problem())
    table, first = ring.steps[0].tableau, ring.steps_of("ship")[0]
    assert first.cell == (0, 1) and (0, 0) not in first.choices
    answer.says("S2's {} on a zero, where it needs {}", table.supply[1], table.demand[1])
    answer.says("Ship {} there", ring.plan[first.cell])
    answer.shows(ring.steps[-1])


def test_lesson():
    with Lesson("02a_") as lesson:
        for check in the_papers_rule, the_mend, fuzzy_prices, a_chain_first, a_dummy, no_lone_zero:
            check(lesson)
        lesson.answer("**5. Change the code").run()
        assert lesson.unreduced == lesson.ours
