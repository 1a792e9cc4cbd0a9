"""`python -m ftp_kernel` is the ftp-kernel command."""

from .cli import main

if __name__ == "__main__":
    raise SystemExit(main())
