"""Runs rows of the comparison, merges them into the saved results, and reports."""

import argparse
import json
import math
import sys
from dataclasses import asdict
from pathlib import Path
from typing import Any

from . import mps, reference, report, worker
from .problems import Minimization
from .rows import BESIDE, OURS, SOLVERS, TARGETS, Row, all_rows
from .timing import COARSE, FINE

ROOT = Path(__file__).resolve().parents[2]
OUTPUT = ROOT / "build" / "bench"
SAMPLES = Path("/usr/share/coin/Data/Sample")


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser("bench/run", description="See bench/README.md.")
    add = parser.add_argument
    add("names", nargs="*", help="groups or rows; also kernels [NAME...], stopping or mpi")
    add("--quick", action="store_true", help="small sizes and caps, saved apart")
    add("--alone", action="store_true", help="run Resolvent only, against the saved peers")
    add("--report", action="store_true", help="run nothing; print and draw what is saved")
    add("--netlib", type=Path, metavar="DIR", help="a folder of .mps files")
    add("--patience", type=float, default=1, metavar="F", help="multiplies the time caps")
    add("--reference", type=float, default=60, metavar="S", help="seconds to bracket an optimum")
    options = parser.parse_args()
    for name in ("patience", "reference"):
        if not 0 < getattr(options, name) < math.inf:
            parser.error(f"--{name} is {getattr(options, name)}; it must be positive and finite")
    return options


def programs(folder: Path | None) -> list[Path]:
    if folder is None:
        folder = ROOT.parent / "shared" / "data" / "netlib"
        if not folder.is_dir():
            return [SAMPLES / f"{name}.mps" for name in ("afiro", "brandy", "e226", "finnis")]
    paths = sorted(path for path in folder.iterdir() if path.suffix.lower() == ".mps")
    if not paths:
        sys.exit(f"error: {folder} has no .mps file")
    return paths


def select(rows: list[Row], names: list[str]) -> list[Row]:
    known = [row.name for row in rows]
    if twice := {name for name in known if known.count(name) > 1}:
        sys.exit(f"error: two rows are called {min(twice)}; rename that .mps file")
    known = [*dict.fromkeys(row.group for row in rows), *known]
    for name in names:
        if name not in known:
            sys.exit(f"error: {name!r} is no group or row; choose from {', '.join(known)}")
    return [row for row in rows if not names or row.name in names or row.group in names]


def run(row: Row, saved: dict[str, Any] | None, options: argparse.Namespace) -> dict[str, Any]:
    print(f"== {row.name}", file=sys.stderr)
    problem = row.make()
    sample = row.make_sample() if row.make_sample else problem
    uncertainty = 0.0
    if isinstance(problem, Minimization) and isinstance(sample, Minimization):
        reference.certify(problem, OUTPUT / "optima", options.reference)
        if sample is not problem:
            reference.certify(sample, OUTPUT / "optima", 5)
        uncertainty = problem.uncertainty
    records = dict(saved["records"]) if saved and options.alone else {}
    full_cap = options.patience * (1 if options.quick else row.cap)
    fastest = {COARSE: math.inf, FINE: math.inf}
    for name in [OURS] if options.alone else [OURS, *row.peers]:
        cap = full_cap
        if row.group != "netlib":  # whose mean needs every time
            cap = min(cap, options.patience * max(2, 3 * fastest[FINE]))
        if name != OURS and not options.quick:  # more time, where that would decide the verdict
            decisive = 1.1 * TARGETS[row.group] * records[OURS]["seconds"].get(COARSE, 0)
            cap = max(cap, min(decisive, fastest[COARSE], 2 * full_cap))
        record = worker.measure(SOLVERS[name], problem, sample, cap, fastest[COARSE])
        records[name] = asdict(record)
        times = ", ".join(str(report.time_of(records[name], accuracy)) for accuracy in fastest)
        print(f"   {name}: {record.failure or times}", file=sys.stderr)
        if name not in (OURS, *BESIDE):
            fastest = {a: min(best, record.seconds.get(a, best)) for a, best in fastest.items()}
    marks = {"uncertainty": uncertainty, "saved_peers": options.alone and len(records) > 1}
    return {"group": row.group, "records": records} | marks


def main() -> None:
    options = parse()
    rows = all_rows(options.quick, programs(options.netlib))
    chosen = select(rows, options.names)
    path = OUTPUT / ("quick.json" if options.quick else "results.json")

    def load() -> report.Results:
        return json.loads(path.read_text()) if path.exists() else {}

    if not options.report:
        for row in chosen:
            if row.group == "netlib":
                row.make()  # so that a bad file is refused before the long work
        for row in chosen:
            result = run(row, load().get(row.name), options)
            draft = path.with_suffix(f".{row.name}")
            draft.write_text(json.dumps(load() | {row.name: result}))
            draft.replace(path)
    saved = load()
    shown = {row.name: saved[row.name] for row in chosen if row.name in saved}
    if not shown:
        sys.exit(f"error: {path} has no results for these rows; run them first")
    if options.quick:
        print("Reduced sizes and caps: these figures say nothing about the targets.\n")
    print(report.tables(shown))
    everything = {row.name: saved[row.name] for row in rows if row.name in saved}
    path.with_suffix(".md").write_text(report.tables(everything), "utf-8")
    report.plot(everything, path.with_suffix(".png"))
    print(f"== all saved rows are in {path.with_suffix('')}.json, .md and .png", file=sys.stderr)
    if any(record["failure"] for row in shown.values() for record in row["records"].values()):
        sys.exit("error: a solver failed")


if __name__ == "__main__":
    try:
        main()
    except (mps.BadFile, OSError) as error:
        sys.exit(f"error: {error}")
