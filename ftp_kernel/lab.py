"""The server extension that hubs' settings name. It lives in `ftp_classroom.lessons.lab`."""

from ftp_classroom.lessons.lab import save_stills

# The two names that Jupyter looks for in an extension.
_load_jupyter_server_extension = save_stills


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]
