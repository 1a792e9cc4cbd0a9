"""The command."""

import argparse
from pathlib import Path

from .build import SiteError, build

parser = argparse.ArgumentParser(
    prog="python run.py site", description="Build the course and the manual as static pages."
)
parser.add_argument("--output", type=Path, default=Path("_site"), help="the folder (_site)")
folder = parser.parse_args().output
try:
    build(folder)
except (SiteError, OSError) as error:
    parser.exit(1, f"The site was not built. {error}\n")
print(f"Open {folder.resolve() / 'index.html'} in a browser.")
