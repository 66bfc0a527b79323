"""rover-plot's rate, and what ten million records cost."""
import statistics
from pathlib import Path

from measuring import FRAMES, measure, shell


def make_timed_records() -> None:
    with open("status.jsonl") as records, open("timed.jsonl", "w") as timed:
        for index, line in enumerate(records):
            time = 1797730200 + index / 1000
            timed.write(f'{line[:-2]},"_ts":{time:.6f},"_dir":"rx"}}\n')


def plot() -> None:
    make_timed_records()
    named = "rover-plot --fields latitude,elevation"
    jobs = {"two fields": (named, "timed.jsonl"),
            "its own choice": ("rover-plot", "timed.jsonl"),
            "a track": ("rover-plot --x longitude --fields latitude",
                        "timed.jsonl"),
            "two fields of CSV": (named, "status.csv")}
    for name, taken in zip(jobs, measure(list(jobs.values()), 9)):
        print(f"plot, {name:17}"
              f" {FRAMES / statistics.median(taken):12,.0f} records/s")
    peak = shell("for _ in {1..10}; do cat status.jsonl; done |"
                 f" /usr/bin/time -f %M {named} 2>&1 > long.svg")
    print(f"plot, ten million records: {int(peak) / 1024:.1f} MiB at the peak,"
          f" and a file of {Path('long.svg').stat().st_size // 1000} kB")
