"""What Jupyter is given when it asks a result to show itself."""

from IPython.display import display

from . import fully_fuzzy  # noqa: F401 (it registers its view)
from .results import Bundle, blocks, bundle, for_print, html

__all__ = ["blocks", "html", "mime_bundle", "publish"]


def mime_bundle(result: object) -> Bundle:
    return bundle(blocks(result), repr(result))


def publish(result: object) -> None:
    """Show a result that has both pictures and tables as two outputs, so that LaTeX gets both."""
    tables = for_print(blocks(result))
    if not tables:
        raise NotImplementedError  # which tells IPython to show the one bundle as usual
    display(mime_bundle(result), tables, raw=True)  # type: ignore[no-untyped-call]
