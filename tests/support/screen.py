"""Read what a widget shows."""

import html
import re


def page(panel):
    """The step that the slider turns to in the browser."""
    return panel.stepper.slider.pages[str(panel.stepper.slider.value)]


def words(panel):
    markup = panel if isinstance(panel, str) else panel.body.value
    if hasattr(panel, "stepper") and shown(panel.stepper.stack):
        markup += page(panel)
    markup = re.sub("</?span[^>]*>", "", markup)
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", markup)).split())


def figure(panel, name="cost"):
    return float(re.search(f'ftp-{name}"[^>]*>([^<]+)', panel.body.value)[1].replace("−", "-"))


def shown(widget):
    return widget.layout.display != "none"
