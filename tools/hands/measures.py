"""The command line of the tools that measure accuracy."""
import argparse
import sys
from collections.abc import Collection

import pictures


def parse(parser: argparse.ArgumentParser, names: Collection[str]) -> argparse.Namespace:
    """Adds `measures` to the parser's options: some of these names, or all. Needs the data."""
    parser.add_argument("measures", nargs="+", choices=["all", *names])
    options = parser.parse_args()
    if not pictures.DATA.is_dir():
        sys.exit(f"no data at {pictures.DATA}; set SACCADE_DATA")
    if "all" in options.measures:
        options.measures = list(names)
    return options
