"""Read what a widget shows."""

import html
import re


def words(panel):
    markup = panel if isinstance(panel, str) else panel.body.value
    markup = re.sub("</?span[^>]*>", "", markup)
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", markup)).split())


def figure(panel, name="cost"):
    return float(re.search(f'ftp-{name}"[^>]*>([^<]+)', panel.body.value)[1].replace("−", "-"))


def shown(widget):
    return widget.layout.display != "none"
