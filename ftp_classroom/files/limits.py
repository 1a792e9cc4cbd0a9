"""How much the reader will take."""

from ftp_kernel.errors import ProblemError

MOST_BYTES = 256_000_000
MOST_UNPACKED = 512_000_000  # what a workbook may unpack to
MOST_CELLS = 5_000_000
MOST_POINTS = 40_000_000  # cells × the most points in any one


class FileError(ProblemError):
    """A fault of the file itself, which pointing at its cells would not get round."""


def require_within(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise FileError(
            f"This is past the reader's limit of {limit:,} {what}. "
            "For a larger table, pass a NumPy array to Problem."
        )
