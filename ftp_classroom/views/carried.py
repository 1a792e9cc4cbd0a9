"""What a reader must be told about the fuzzy quantities carried beside the ranked ones."""

from fractions import Fraction

from ftp_kernel.display import show
from ftp_kernel.fuzzy.array import FuzzyArray
from ftp_kernel.fuzzy.number import FuzzyNumber, unchecked
from ftp_kernel.problem.step import Tableau


def cautions(tableau: Tableau) -> dict[str, str]:
    """A sentence on 'rank' and one on 'sign', each only if this tableau has an instance of it."""
    table = tableau.table
    numbers = table.problem.supply + table.problem.demand
    # What float subtraction can leave behind in a carried quantity.
    noise = 2e-14 * sum(max(map(abs, number.points)) for number in numbers)
    found = {"rank": _off_rank(tableau, noise), "sign": _below_zero(tableau, noise)}
    return {topic: sentence for topic, sentence in found.items() if sentence}


def _off_rank(tableau: Tableau, noise: float) -> str:
    ranking = tableau.table.ranking
    name = ranking.phrase
    carried = [(words, x, number) for words, x, number in _quantities(tableau) if x]
    if not carried:
        return ""
    row = [unchecked(number.points) for _, _, number in carried]  # height never scales a quantity
    try:
        ranks = ranking.of_table(FuzzyArray.of([row]))[0]
    except (
        ArithmeticError,
        LookupError,
        ValueError,
    ):  # the user's function, on a new shape or sign
        return f"The carried fuzzy quantities are unchecked, as {name} cannot rank them all."
    for (words, amount, number), rank in zip(carried, ranks, strict=True):
        differs = abs(rank - float(amount)) > noise + 1e-9 * max(map(abs, number.points))
        if differs and show(rank) != show(amount):
            return (
                f"Under {name}, a carried fuzzy quantity need not rank at the quantity it "
                f"stands for: {words} but carries {show(number)}, which ranks at {show(rank)}."
            )
    return ""


def _quantities(tableau: Tableau) -> list[tuple[str, Fraction, FuzzyNumber]]:
    """Real shipments, the dummy's, then what is left: each in words, ranked, and fuzzy."""
    table, found = tableau.table, []
    for cell in sorted(sorted(tableau.shipments), key=table.is_dummy):
        x = tableau.shipments[cell]
        found.append((f"{table.name(cell)} ships {show(x)}", x, tableau.fuzzy_shipments[cell]))
    for name, x, number in zip(
        table.sources + table.destinations,
        tableau.supply + tableau.demand,
        tableau.fuzzy_supply + tableau.fuzzy_demand,
        strict=True,
    ):
        found.append((f"{name} has {show(x)} left", x, number))
    return found


def _below_zero(tableau: Tableau, noise: float) -> str:
    table, carried = tableau.table, tableau.fuzzy_shipments
    priced = [cell for cell, x in tableau.shipments.items() if x and not table.is_dummy(cell)]
    cell = min(sorted(priced), key=lambda cell: carried[cell].points[0], default=None)
    if cell is None or carried[cell].points[0] >= -noise:
        return ""
    word = table.problem.objective
    return (
        f"{table.name(cell)} carries {show(carried[cell])}, which reaches below zero: the fully "
        f"fuzzy {word} counts negative shipments as if they could be made, so it can take in "
        f"totals that are the {word} of no feasible plan."
    )
