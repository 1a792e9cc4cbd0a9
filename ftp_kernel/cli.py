"""What an installed ftp-kernel command imports. It lives in `ftp_classroom.cli`."""

from ftp_classroom.cli import main as main
