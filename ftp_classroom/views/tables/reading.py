"""A view's HTML read back as paragraphs and tables, for text and for LaTeX."""

from collections.abc import Callable
from html.parser import HTMLParser

Rows = list[list[str]]


def read(html: str, setting: Callable[[str, bool], str]) -> list[str | Rows]:
    """`setting` is given each run of text and whether it is bold, and writes it."""
    reader = _Reader(setting)
    reader.feed(f"<div>{html}</div>")
    return reader.parts


class _Reader(HTMLParser):
    def __init__(self, setting: Callable[[str, bool], str]) -> None:
        super().__init__()
        self.parts: list[str | Rows] = []
        self._setting, self._words, self._bold = setting, "", False
        self._rows: Rows | None = None  # None outside a table
        self._joined = False  # whether this cell is the right half of the one before

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "b":
            self._bold = True
        elif tag == "br":
            self._words += " "
        elif self._rows is None:
            if tag in ("div", "table"):
                self._end_paragraph()
            if tag == "table":
                self._rows = []
        elif tag == "tr":
            self._rows.append([])
        elif tag in ("td", "th"):
            if tag == "td" and not self._rows[-1]:  # its heading spans from the row above
                self._rows[-1].append("")
            self._joined = "data-joined" in dict(attrs)

    def handle_endtag(self, tag: str) -> None:
        if tag == "b":
            self._bold = False
        elif self._rows is None:
            if tag in ("div", "summary"):
                self._end_paragraph()
        elif tag in ("td", "th"):
            row = self._rows[-1]
            if self._joined:
                self._words = f"{row.pop()} {self._words}"
            row.append(self._take())
        elif tag == "table":
            width = max(map(len, self._rows))
            self.parts.append([row + [""] * (width - len(row)) for row in self._rows])
            self._rows = None

    def handle_data(self, data: str) -> None:
        self._words += self._setting(data, self._bold)

    def _take(self) -> str:
        words, self._words = " ".join(self._words.split()), ""
        return words

    def _end_paragraph(self) -> None:
        if words := self._take():
            self.parts.append(words)
