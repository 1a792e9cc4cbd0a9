"""Back, forward, play and a slider over a list of steps.

JupyterLab takes longer to pass a message than we take to draw a tableau. So the steps near
the present one are sent ahead, and the slider turns their pages in the browser itself.
Back and Forward move the slider there too, so they do not wait for the kernel either.
"""

from collections.abc import Sequence

import ipywidgets as w

from ...problem.carried import cautions
from ...problem.step import Step
from ..markup import aside
from ..tables.blocks import StillOnly, render
from ..tables.step_html import step_view
from .panel import Panel, checkbox, looks, reveal, row, tagged

PAGES = 40  # sent ahead at most; step k is on page k % PAGES


class Stepper:
    def __init__(self, panel: Panel) -> None:
        self.slider = tagged(w.IntSlider(1, min=1, max=1, **looks("Step", "290px")), "step")
        self.play = tagged(w.Play(1, min=1, max=1, interval=2500, show_repeat=False), "play")
        self.play.layout = {"width": "76px", "margin": "2px 14px 2px 2px"}
        self.fuzzy = checkbox("Fuzzy entries", False)
        self.back, self.forward = (
            tagged(w.HTML(layout={"margin": "2px 8px 2px 0"}), name) for name in ("back", "forward")
        )
        self.box = row(self.back, self.forward, self.play, self.slider, self.fuzzy)
        tagged(self.box, "stepper")
        self._pages = [w.HTML(layout={"width": "99%"})]
        self._drawn: dict[int, tuple[Step, int, int, bool]] = {}
        self.stack = tagged(w.Stack(self._pages * 2, selected_index=1), "pages")
        self.play.observe(self._played, "value")
        w.jsdlink((self.slider, "value"), (self.stack, "selected_index"))
        panel.watch(self.slider, self.fuzzy)
        panel.extras.append(self.stack)

    def _played(self, change: object) -> None:
        self.slider.value = self.play.value

    def show(self, steps: Sequence[Step]) -> StillOnly:
        """Fill the pages, and return the present one for the notebook's stored still."""
        count, first = len(steps), self._pages[0]
        problem = steps[0].tableau.table.problem
        quantities = problem.supply + problem.demand
        reveal(self.fuzzy, problem.costs.sizes.max() > 1 or any(a.width for a in quantities))
        while len(self._pages) < min(count + 1, PAGES):
            self._pages.append(w.HTML(layout=first.layout, style=first.style))
        if len(self.stack.children) <= count:
            self.stack.children = [self._pages[k % PAGES] for k in range(count + 1)]
        self.slider.max = self.play.max = count
        now = self.slider.value
        self.play.value = now  # so that playing goes on from here
        self.back.value = _button("◀ Back", -1, disabled=now == 1)
        self.forward.value = _button("Forward ▶", 1, disabled=now == count)
        for k in sorted(range(1, count + 1), key=lambda k: abs(k - now))[:PAGES]:
            wanted, old = (steps[k - 1], k, count, self.fuzzy.value), self._drawn.get(k % PAGES)
            if old is None or old[0] is not wanted[0] or old[1:] != wanted[1:]:
                self._drawn[k % PAGES] = wanted
                page = step_view(steps[k - 1], self.fuzzy.value, f"Step {k} of {count}.")
                if self.fuzzy.value:
                    page += "".join(map(aside, cautions(steps[k - 1].tableau).values()))
                self._pages[k % PAGES].value = render([page], str)
        return StillOnly(self._pages[now % PAGES].value)


def _button(words: str, by: int, disabled: bool) -> str:
    slider = "this.closest('.ftp-stepper').querySelector('.noUi-target').noUiSlider"
    look = 'style="display:block;opacity:0.5" disabled' if disabled else 'style="display:block"'
    return (
        f'<button class="jupyter-button" {look} '
        f'onclick="const s = {slider}; s.set(Number(s.get()) + {by})">{words}</button>'
    )
