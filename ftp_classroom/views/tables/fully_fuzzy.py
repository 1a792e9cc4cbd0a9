"""How non-negative fuzzy shipments appear in a notebook: the plan, its layers and its total."""

from ftp_kernel.display import counted, show
from ftp_kernel.methods.fully_fuzzy import FullyFuzzySolution, layer_holds
from ftp_kernel.problem.solution import Solution

from ..blocks import Block, Stack, Table, aside, bold, callout, figure_of_note, line
from ..markup import AMBER, GREY
from ..pictures import plots
from .plans import plan_table


def layers_view(best: FullyFuzzySolution, most: int) -> list[Block]:
    word = best.problem.objective
    parts: list[Block] = [
        line(
            f"Non-negative fuzzy shipments: total {word} {show(best.total)}, of rank ",
            figure_of_note(best.rank),
            f". Ranking: {best.ranking.title}.",
        ),
        Table(best.rows(most)),
    ]
    if leftovers := best.leftovers(most):
        parts.append(callout("\n".join(leftovers), colour=AMBER if best.unmet_demand else GREY))
    parts.append(
        aside(
            f"The plan is the running sum of {counted(len(best.layers), 'layer')}. Each is an "
            f"ordinary transportation problem on the amounts that it ships, and their {word}s "
            "add up to the rank."
        )
    )
    for q, layer in enumerate(best.layers[:most], 1):
        parts += _layer(q, layer, most)
    if len(best.layers) > most:
        parts.append(aside(f"The first {most} layers only."))
    title = f"The total {word} of the non-negative shipments"
    return [*parts, plots.memberships({"": best.total}, title, f"Total {word}")]


def _layer(q: int, layer: Solution, most: int) -> list[Block]:
    """A heading, then the layer's problem beside its plan."""
    word = layer.problem.objective
    heading = line(bold(f"Layer {q}"), f", {layer_holds(q)}: {word} {show(layer.cost)}")
    given: list[Block] = [aside(f"Unit {word}s"), Table(layer.problem.rows(most))]
    if max(layer.problem.shape) > most:
        given.append(aside("The top left corner only."))
    return [heading, [Stack(given), Stack([aside("Plan"), plan_table(layer, most)])]]
