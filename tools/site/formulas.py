"""LaTeX as MathML, which browsers typeset with no script or font to load."""

import re

from latex2mathml.converter import convert


def formula(latex: str, is_block: bool) -> str:
    if not is_block:
        return mathml(latex, "inline")
    # Each part between wide spaces stands alone, so that a narrow screen can stack them.
    parts = [mathml(part, "block") for part in re.split(r"\\q?quad", latex) if part.strip()]
    return f'<div class="ftp-formula">{"".join(parts)}</div>'


def mathml(latex: str, display: str) -> str:
    typeset: str = convert(re.sub(r"\\[Bb]ig\b", "", latex), display=display)  # it lacks \Big\{
    if "\\" in typeset:
        raise ValueError(f"The formula {latex} has a command that cannot be typeset.")
    return typeset
