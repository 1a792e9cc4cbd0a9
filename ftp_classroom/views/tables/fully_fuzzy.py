"""How non-negative fuzzy shipments appear in a notebook: the plan, its layers and its total."""

from collections.abc import Sequence

from ftp_kernel.display import MOST_LINES, counted, show
from ftp_kernel.methods.fully_fuzzy import FullyFuzzySolution, layer_holds
from ftp_kernel.problem.solution import Solution

from ..markup import AMBER, GREY, aside, callout, figure_of_note, line, text, text_table
from ..pictures import plots
from ..pictures.chart import Chart
from .blocks import Block
from .results import blocks, plan_table


@blocks.register
def _fully_fuzzy(best: FullyFuzzySolution) -> Sequence[Block]:
    word = best.problem.objective
    parts: list[Block] = [
        line(
            f"Non-negative fuzzy shipments: total {word} {show(best.total)}, "
            f"of rank {figure_of_note(best.rank)}. Ranking: {text(best.ranking.title)}."
        ),
        text_table(best.rows()),
    ]
    if leftovers := best.leftovers():
        colour = AMBER if best.unmet_demand else GREY
        parts.append(callout("<br>".join(map(text, leftovers)), colour))
    parts.append(
        aside(
            f"The plan is the running sum of {counted(len(best.layers), 'layer')}. Each is an "
            f"ordinary transportation problem on the amounts that it ships, and their {word}s "
            "add up to the rank."
        )
    )
    for q, layer in enumerate(best.layers[:MOST_LINES], 1):
        parts += _layer(q, layer)
    if len(best.layers) > MOST_LINES:
        parts.append(aside(f"The first {MOST_LINES} layers only."))
    return [*parts, _membership(best)]


def _membership(best: FullyFuzzySolution) -> Chart:
    word = best.problem.objective
    title = f"The total {word} of the non-negative shipments"
    return plots.memberships({"": best.total}, title, f"Total {word}")


def _layer(q: int, layer: Solution) -> list[Block]:
    """A heading, then the layer's problem beside its plan."""
    problem = layer.problem
    heading = line(f"<b>Layer {q}</b>, {layer_holds(q)}: {problem.objective} {show(layer.cost)}")
    given = aside(f"Unit {problem.objective}s") + text_table(problem.rows())
    if max(problem.shape) > MOST_LINES:
        given += aside("The top left corner only.")
    return [heading, [given, aside("Plan") + plan_table(layer)]]
