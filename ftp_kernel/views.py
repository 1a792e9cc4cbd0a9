"""Tables, plots and widgets for notebooks. They live in `ftp_classroom.views`."""

from ftp_classroom.views import *  # noqa: F403
from ftp_classroom.views import __all__ as __all__
