"""Back, forward, play and a slider over a list of steps.

Jupyter takes longer to pass a message than we take to draw a tableau. So the steps near the
present one are sent ahead, and script.js turns their pages without waiting for the kernel.
"""

from collections.abc import Sequence

import ipywidgets as w

from ftp_kernel.problem.step import Step

from ..blocks import Block, Stack, StillOnly, aside
from ..carried import cautions
from ..printing.html import render
from ..tables.arithmetic import step_view
from .panel import Panel, checkbox, reveal, row, tagged
from .script import Pages

BATCH_STEPS, BATCH_CELLS = 20, 1000  # the most in one batch of pages


class Stepper:
    """A panel lays out `box`, which says how to draw the steps, and `stack`, which turns them."""

    def __init__(self, panel: Panel) -> None:
        self.slider = Pages(layout={"display": "contents"})  # so that Play joins its buttons
        self.play = tagged(w.Play(1, min=1, max=1, interval=2500, show_repeat=False), "play")
        self.play.layout.width = "7em"
        self.fuzzy = checkbox("Fuzzy entries", False)
        self.box = tagged(row(self.fuzzy), "stepper")
        self.stack = tagged(row(self.slider, self.play), "pages")
        self._steps: Sequence[Step] = ()
        self._drawn_fuzzy = False
        self.play.observe(self._played, "value")
        panel.watch(self.slider, self.fuzzy)
        panel.extras.append(self.stack)

    def _played(self, _change: object) -> None:
        self.slider.value = self.play.value

    def show(self, steps: Sequence[Step]) -> StillOnly:
        """Send the pages, and return the present one for the notebook's stored still."""
        problem, fuzzy = steps[0].tableau.table.problem, self.fuzzy.value
        quantities = problem.supply + problem.demand
        reveal(self.fuzzy, problem.costs.sizes.max() > 1 or any(a.width for a in quantities))
        drawn = self.slider.pages if steps is self._steps and fuzzy == self._drawn_fuzzy else {}
        with self.slider.hold_sync():
            self.slider.max = len(steps)
            now = self.slider.value
            self.slider.pages = {
                str(k): drawn.get(str(k)) or render(page(steps, k, fuzzy))
                for k in nearby(now, len(steps), problem.shape)
            }
        self._steps, self._drawn_fuzzy = steps, fuzzy
        self.play.max = len(steps)
        self.play.value = now  # so that playing goes on from here
        return StillOnly(page(steps, now, fuzzy))


def nearby(now: int, count: int, shape: tuple[int, int]) -> range:
    """The batch of steps that holds `now`, and the batch on either side.

    Whole batches, so that most turns send nothing.
    """
    size = max(1, min(BATCH_STEPS, BATCH_CELLS // (shape[0] * shape[1])))
    first = now - (now - 1) % size
    return range(max(1, first - size), min(count + 1, first + 2 * size))


def page(steps: Sequence[Step], k: int, fuzzy: bool) -> list[Block]:
    """Step k, counted from 1."""
    step, before = steps[k - 1], steps[k - 2] if k > 1 else None
    notes = cautions(step.tableau).values() if fuzzy else ()
    return [
        step_view(step, fuzzy, f"Step {k} of {len(steps)}.", before),
        Stack([*map(aside, notes)], "more"),
    ]
