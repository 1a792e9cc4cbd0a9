"""Check the arithmetic that a lesson writes out, crisp or fuzzy, such as (1 + 3)/2 = 2."""

import ast
import re

import ftp_kernel as ftp

RUN = r"(?:[\d(−+×⊗/÷)=≈ ]|(?<=\d)\.(?=\d)|(?<=[\d)])[,;](?= [\d−(]))+"
SIGNS = str.maketrans({"−": "-", "×": "*", "⊗": "*", "÷": "/"})


def value(node):
    match node:
        case ast.Constant(number):
            return number
        case ast.Tuple(points):
            return ftp.FuzzyNumber([value(point) for point in points])
        case ast.Call(_, [points, height]):
            return ftp.FuzzyNumber(value(points).points, value(height))
        case ast.UnaryOp(ast.USub(), operand):
            return -value(operand)
        case ast.BinOp(left, ast.Add(), right):
            return value(left) + value(right)
        case ast.BinOp(left, ast.Sub(), right):
            return value(left) - value(right)
        case ast.BinOp(left, ast.Mult(), right):
            return value(left) * value(right)
        case ast.BinOp(left, ast.Div(), right):
            return value(left) * (1 / value(right))
    raise SyntaxError


def evaluated(side):
    """The value, or None for what is only part of a formula or a list."""
    source = re.sub(r"\(([^();]*); ([\d.]+)\)", r"high((\1), \2)", side.strip().translate(SIGNS))
    try:
        (node,) = ast.parse(f"[{source}]", mode="eval").body.elts
        result = value(node)
    except (SyntaxError, ValueError, AttributeError, TypeError):
        return None
    return result if isinstance(result, ftp.FuzzyNumber) else ftp.FuzzyNumber(result)


def equations(prose):
    """Each pair of sides that are all figures, and whether they agree: to rounding after ≈."""
    for match in re.finditer(RUN, prose):
        parts, before, after = re.split("([=≈])", match[0]), match.start(), match.end()
        follows_symbol = re.search(r"[^\W\d]$", prose[:before][-1:]) and re.match(
            r"[^ ]| [−+×⊗/÷]", match[0]
        )
        if follows_symbol:
            parts = parts[2:]
        if re.match(r"[^\W\d]", prose[after:]) and not match[0].endswith(" "):
            parts = parts[:-2]
        for left, sign, right in zip(parts[::2], parts[1::2], parts[2::2], strict=False):
            a, b = evaluated(left), evaluated(right)
            if a is not None and b is not None:
                slack = 1e-9
                if sign == "≈":
                    slack = 10.0 ** -max(map(len, re.findall(r"\.(\d+)", right)), default=0)
                ends = (
                    zip(a.cut(t * a.height), b.cut(t * b.height), strict=True) for t in (0, 0.5, 1)
                )
                close = all(abs(x - y) <= slack for pairs in ends for x, y in pairs)
                yield f"{left}{sign}{right}".strip(), close and a.height == b.height


def worked(markdown):
    """The equations of a lesson, outside its code and its typeset formulas."""
    return [*equations(re.sub(r"(?s)```.*?```|`[^`]*`|\$\$.*?\$\$|\$.*?\$", "§", markdown))]
