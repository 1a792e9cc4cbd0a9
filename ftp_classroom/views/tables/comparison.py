"""A comparison with a paper: a line for each finding, with its table open only if it differs."""

from collections.abc import Sequence

from ftp_kernel.fuzzy.number import unchecked
from ftp_kernel.papers.paper import Check, Comparison, Finding

from ..markup import AMBER, GREEN, GREY, beside, folded, line, number, table, text, tint

MARKS = {
    "matches": ("✓", GREEN),
    "matches to rounding": ("≈", GREEN),
    "cannot be checked": ("?", GREY),
    "differs": ("≠", AMBER),
}


def comparison_view(comparison: Comparison) -> Sequence[str]:
    return [_finding(finding) for finding in comparison.findings]


def _finding(finding: Finding) -> str:
    first = finding.checks[0]
    summary = f"{_verdict(finding.verdict)} <b>{text(finding.title)}</b>"
    if first.key == "" and finding.verdict == "matches":
        summary += f": {_figure(first.printed, wrap=False)}"
    if isinstance(first.key, tuple):
        body = beside(_side(finding, side) for side in ("printed", "computed"))
    else:
        body = _figures(finding)
    if finding.why:
        body = line(text(finding.why)) + body
    return folded(summary, body, is_open=finding.verdict == "differs")


def _verdict(verdict: str) -> str:
    mark, colour = MARKS[verdict]
    return f'<span style="white-space:nowrap">{tint(f"{mark} {verdict}", colour)}</span>'


def _figure(value: object, wrap: bool = True) -> str:
    if isinstance(value, tuple):  # a row of figures reads, and wraps, as points do
        value = unchecked(value)
    return text(value) if isinstance(value, str) else number("—" if value is None else value, wrap)


def _figures(finding: Finding) -> str:
    rows = [["", "Printed", "Computed", "Verdict"]]
    for check in finding.checks:
        name = text(check.key or finding.title)
        rows.append(
            [name, _figure(check.printed), _figure(check.computed), _verdict(check.verdict)]
        )
    return table(rows, "left")


def _side(finding: Finding, side: str) -> str:
    """The 'printed' or the 'computed' table."""
    checks = {check.key: check for check in finding.checks}
    sources, destinations = finding.labels
    body = [
        [text(name), *(_entry(checks.get((i, j)), side) for j in range(len(destinations)))]
        for i, name in enumerate(sources)
    ]
    return table([[side.title(), *map(text, destinations)], *body])


def _entry(check: Check | None, side: str) -> str:
    if check is None:
        return "·"
    words = _figure(getattr(check, side))
    if check.verdict != "differs":
        return words
    return f'<div style="background:{AMBER};padding:0 3px"><b>≠</b>&nbsp;{words}</div>'
