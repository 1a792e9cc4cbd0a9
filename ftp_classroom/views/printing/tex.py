"""Text and tables as LaTeX."""

import re
import unicodedata
from collections.abc import Sequence

from ftp_kernel.display import show

_NAMED = {"\\": "backslash", "^": "asciicircum", "~": "asciitilde", "<": "less", ">": "greater"}
_NAMED |= {"|": "bar", '"': "quotedbl", "`": "asciigrave", "€": "euro"}
_MATHS = {"−": "-", "→": r"\to", "×": r"\times", "·": r"\cdot", "′": "'", "ε": r"\varepsilon"}
_MATHS |= {"⊕": r"\oplus", "⊖": r"\ominus", "≠": r"\neq", "≈": r"\approx", "≤": r"\leq"}
_MATHS |= {"≥": r"\geq", "✓": r"\surd", "✗": r"\times", "▸": r"\triangleright"}
_MATHS |= {"▶": r"\triangleright"} | {c: f"_{k}" for k, c in enumerate("₀₁₂₃₄₅₆₇₈₉")}
_GREEK = "alpha beta gamma delta zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau phi "
_GREEK += "chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
_MATHS |= {
    c: f"\\{name}"
    for c, name in zip("αβγδζηθικλμνξπρστφχψωΓΔΘΛΞΠΣΦΨΩ", _GREEK.split(), strict=True)
}
SYMBOLS = {c: f"\\{c}" for c in "&%$#_{}"} | {c: f"{{{c}}}" for c in "[]*"}
SYMBOLS |= {c: f"\\text{name}{{}}" for c, name in _NAMED.items()}
SYMBOLS |= {c: f"\\ensuremath{{{maths}}}" for c, maths in _MATHS.items()}
_LACKING = "ĦħĸĿŀŉŦŧſ"  # the Latin letters that the T1 encoding has no way to set


def escape(value: object) -> str:
    """Text or a number, as LaTeX that prints just that."""

    def one(c: str) -> str:
        known = (c < "\u0180" and c not in _LACKING) or c in "–—‘’“”…ȘșȚț"
        return SYMBOLS.get(c, c if known else f"\\uni{{{ord(c):04X}}}")

    words = "".join(map(one, unicodedata.normalize("NFC", show(value))))
    return re.sub(r"([-,'])(?=\1)", r"\1{}", words)  # no ligatures


def tabular(rows: Sequence[Sequence[str]], column: str) -> str:
    width = max(map(len, rows))
    lines = "".join(
        " & ".join([*row, *[""] * (width - len(row))]) + " \\\\ \\hline\n" for row in rows
    )
    columns = "|l|" + f"{column}|" * (width - 1)
    return f"\\fit{{\\begin{{tabular}}{{{columns}}}\\hline\n{lines}\\end{{tabular}}}}"
