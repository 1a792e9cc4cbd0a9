"""A comparison with a paper: a line for each finding, with its table open only if it differs."""

from ftp_kernel.fuzzy.number import unchecked
from ftp_kernel.papers.paper import Check, Finding

from ..blocks import Block, Folded, Marked, Table, Words, bold, line, tint
from ..markup import AMBER, GREEN, GREY

MARKS = {
    "matches": ("✓", GREEN),
    "matches to rounding": ("≈", GREEN),
    "cannot be checked": ("?", GREY),
    "differs": ("≠", AMBER),
}


def finding_view(finding: Finding) -> Folded:
    first = finding.checks[0]
    summary: list[Words] = [_verdict(finding.verdict), " ", bold(finding.title)]
    if first.key == "" and finding.verdict == "matches":
        summary += [": ", _figure(first.printed)]
    if isinstance(first.key, tuple):
        body: Block = [_side(finding, side) for side in ("printed", "computed")]
    else:
        body = _figures(finding)
    why = [line(finding.why)] if finding.why else []
    return Folded(summary, [*why, body], is_open=finding.verdict == "differs")


def _verdict(verdict: str) -> Marked:
    mark, colour = MARKS[verdict]
    return Marked(tint(f"{mark} {verdict}", colour), style="white-space:nowrap")


def _figure(value: object) -> Words:
    if isinstance(value, tuple):  # a row of figures reads, and wraps, as points do
        return unchecked(value)
    return "—" if value is None else value


def _figures(finding: Finding) -> Table:
    rows = [
        [c.key or finding.title, _figure(c.printed), _figure(c.computed), _verdict(c.verdict)]
        for c in finding.checks
    ]
    return Table([["", "Printed", "Computed", "Verdict"], *rows], "left")


def _side(finding: Finding, side: str) -> Table:
    """The 'printed' or the 'computed' table."""
    checks = {check.key: check for check in finding.checks}
    sources, destinations = finding.labels
    body = [
        [name, *(_entry(checks.get((i, j)), side) for j in range(len(destinations)))]
        for i, name in enumerate(sources)
    ]
    return Table([[side.title(), *destinations], *body])


def _entry(check: Check | None, side: str) -> Words:
    if check is None:
        return "·"
    words = _figure(getattr(check, side))
    if check.verdict == "cannot be checked" and check.printed is None:
        return "? blank" if side == "printed" else words
    if check.verdict != "differs":
        return words
    marked = [bold("≠"), "\N{NO-BREAK SPACE}", words]
    return Marked(marked, style=f"display:block;background:{AMBER};padding:0 3px")
