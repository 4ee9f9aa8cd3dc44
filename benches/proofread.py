"""The time that `proofread` takes on the paper, and on books of growing length.

Run from the repository root, on an idle machine. The paper's source is not in this project: give
the path of arXiv's .tex file as an argument, or its lines are typeset from the claims file.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from harness import programs

PAPERS = Path("crates/manuscript/tests/papers")
REPEATS = 3
PAPER_SECONDS = 5
BOOK_SECONDS = 30
BOOK_STEPS = 2000
# The time for each step may grow by this much while the book grows fourfold.
MOST_GROWTH = 1.5


def timed(*arguments: object) -> tuple[float, dict[str, int]]:
    """The best time of the whole command, and its summary."""
    command = [programs()["femtocheck"], "proofread", "--json", *map(str, arguments)]
    times = []
    for _ in range(REPEATS):
        started = time.perf_counter()
        run = subprocess.run(command, check=False, stdout=subprocess.PIPE, text=True)
        times.append(time.perf_counter() - started)
    summary: dict[str, int] = json.loads(run.stdout)["summary"]
    return min(times), summary


def typeset_paper() -> str:
    command = [programs()["femtocheck"], "audit", "--json"]
    run = subprocess.run(command, check=False, stdout=subprocess.PIPE, text=True)
    chains = (
        [claim["left_latex"], *(it["latex"] for it in [*claim["lines"], claim])]
        for claim in json.loads(run.stdout)["claims"]
    )
    return "".join("\\[" + "\n= ".join(chain) + "\\]\n" for chain in chains)


def book(paper: Path, steps: int) -> str:
    """One of the test papers, over and over. No result is kept from one chain to the next."""
    preamble, body = paper.read_text(encoding="utf-8").split("\\begin{document}")
    body = body.replace("\\end{document}", "")
    marked = (line.partition("%> ")[2] for line in body.splitlines())
    own_steps = sum(len(verdicts.split()) for verdicts in marked)
    return preamble + body * -(-steps // own_steps)


def main() -> None:
    passed = True
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "manuscript.tex"
        file.write_text(typeset_paper(), encoding="utf-8")
        seconds, summary = timed(sys.argv[1] if sys.argv[1:] else file, "--paper")
        print(f"The paper: {seconds:.2f} s for {summary}")
        passed &= seconds < PAPER_SECONDS and summary["refuted"] > 0
        for paper in sorted(PAPERS.glob("*.tex")):
            modes = {
                "no symbols": [],
                "symbols": ["--symbols", paper.with_suffix(".toml")],
            }
            for mode, flags in modes.items():
                times = []
                for steps in BOOK_STEPS // 4, BOOK_STEPS:
                    file.write_text(book(paper, steps), encoding="utf-8")
                    seconds, summary = timed(file, *flags)
                    times.append(seconds / sum(summary.values()))
                growth = times[1] / times[0]
                print(
                    f"{paper.stem:<8} {mode:<10} {sum(summary.values())} steps in {seconds:5.2f} s;"
                    f" each takes {growth:.2f}× as long as in a quarter of the book"
                )
                passed &= seconds < BOOK_SECONDS and growth < MOST_GROWTH
    print(
        f"The limits are {PAPER_SECONDS} s for the paper and {BOOK_SECONDS} s for a book."
    )
    sys.exit(0 if passed else 1)


if __name__ == "__main__":
    main()
