"""`make site` runs this."""

import argparse
import sys
from pathlib import Path

from .building import build
from .fetching import CannotFetch


def main() -> None:
    parser = argparse.ArgumentParser(description="Build the workbench as a static site.")
    parser.add_argument("site", type=Path, help="the folder to make")
    parser.add_argument("cache", type=Path, help="a folder for the downloads")
    parser.add_argument("--if-possible", action="store_true", help="only warn if a download fails")
    options = parser.parse_args()
    try:
        was_built = build(options.site, options.cache)
    except (CannotFetch, FileExistsError) as error:
        print(f"the site cannot be built: {error}", file=sys.stderr)
        sys.exit(0 if options.if_possible and isinstance(error, CannotFetch) else 2)
    print(f"{options.site}/ {'is built' if was_built else 'is up to date'}")


if __name__ == "__main__":
    main()
