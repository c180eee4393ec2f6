"""Take a Scheme function through a RAM down to one tape, and check that it still gives its result."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

from timing import COMMAND, heading, output_of, row, timed

ROUTE = "scheme2tree,tree2ram,ram2tm,tm2single"
COUNT = "(define (main l) (if (null? l) 0 (+ 1 (main (cdr l)))))"


def main():
    with TemporaryDirectory() as folder:
        source, target = Path(folder, "count.scm"), Path(folder, "one.json")
        source.write_text(COUNT)
        _, translating = timed(lambda: output_of(COMMAND, "translate", ROUTE, source, "-o", target))
        report, running = timed(lambda: output_of(COMMAND, "run", target, "(#f)", "--max-steps", 0, "--json"))
    result = json.loads(report)
    assert (result["outcome"], result["state"], result["output"]) == ("halted", "done", "1"), result
    heading("Route", "Translating", "Running", "Steps")
    row(ROUTE, f"{translating:.1f} s", f"{running:.1f} s", f"{result['steps']:,}")


if __name__ == "__main__":
    main()
