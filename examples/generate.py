"""Writes synthetic-log.csv: three imaginary phones passing through 5G small cells.

Nothing in it was measured. Stays in small cells are lognormal with a mean of 60 s and sigma 1.4,
and stays in the macrocell are exponential with a mean of 90 s. A row marks each change of layer.
"""

import math
import random
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path

START = datetime(2024, 3, 4, 8, tzinfo=UTC)
LENGTH = 6 * 3600
SMALL_MEAN, SIGMA, MACRO_MEAN = 60.0, 1.4, 90.0


def changes(rng: random.Random) -> Iterator[tuple[int, str]]:
    clock = 0.0
    while True:
        yield round(clock), "4G"
        clock += rng.expovariate(1 / MACRO_MEAN)
        yield round(clock), "5G"
        clock += rng.lognormvariate(math.log(SMALL_MEAN) - SIGMA**2 / 2, SIGMA)


def main() -> None:
    rng = random.Random(1)
    rows: list[tuple[int, str, str]] = []
    for phone in ["synthetic-1", "synthetic-2", "synthetic-3"]:
        for second, layer in changes(rng):
            if second >= LENGTH:
                break
            rows.append((second, phone, layer))
        rows.append((LENGTH, phone, rows[-1][2]))
    rows.sort(key=lambda row: row[0])
    lines = [
        f"{START + timedelta(seconds=second):%Y-%m-%d %H:%M:%S},{phone},{layer}\n"
        for second, phone, layer in rows
    ]
    path = Path(__file__).with_name("synthetic-log.csv")
    path.write_text("time,phone,layer\n" + "".join(lines), newline="\n")


if __name__ == "__main__":
    main()
