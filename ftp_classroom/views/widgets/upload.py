"""The kernel's side of upload.js: put a file together from its pieces."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from anywidget import AnyWidget
from traitlets import Int

from ftp_kernel.errors import ProblemError

from ...files.limits import MOST_BYTES


class Upload(AnyWidget):
    """Calls `started` when a file is chosen, and `ended` when `take` can give it or refuse it."""

    _esm = Path(__file__).with_name("upload.js").read_text("utf-8")
    limit = Int(MOST_BYTES).tag(sync=True)

    def __init__(self, started: Callable[[], None], ended: Callable[[], None]) -> None:
        super().__init__()
        self._started, self._ended = started, ended
        self.file_name = "The file"
        self._size: int | None = None
        self._pieces: list[bytes] = []
        self.on_msg(self.receive)

    def receive(self, _widget: object, message: dict[str, Any], buffers: Sequence[bytes]) -> None:
        match message.get("event"):
            case "start":
                self.file_name, self._size, self._pieces = message["name"], message["size"], []
                self._started()
            case "piece":
                self._pieces.append(bytes(buffers[0]))
            case "end":
                self._ended()

    def take(self) -> bytes:
        data, size = b"".join(self._pieces), self._size
        self._size, self._pieces = None, []
        if size is not None and size > self.limit:
            raise ProblemError(
                f"“{self.file_name}” has {size:,} bytes, and the limit is {self.limit:,}. "
                "Upload a smaller file."
            )
        if len(data) != size:
            raise ProblemError(f"“{self.file_name}” did not arrive whole. Upload it again.")
        return data
