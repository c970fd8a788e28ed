"""The command line of benchmarks/run."""

import argparse
import os
import platform
import subprocess
import sys
import tempfile
from dataclasses import asdict
from importlib.metadata import version
from pathlib import Path
from time import perf_counter

from driver import (
    confidence,
    eps,
    fairness,
    hinge,
    limits,
    loading,
    release,
    scale,
    scorecard,
    spark,
)
from driver.bench import Bench
from driver.plan import FULL, TINY
from driver.report import Report
from driver.worker import Worker, WorkerError

SECTIONS = {
    "hinge": hinge.against_solvers,
    "cold": hinge.cold_start,
    "path": scale.path,
    "groups": scale.groups,
    "growth": scale.growth,
    "flips": hinge.with_flips,
    "wide": hinge.on_wide_data,
    "fairlearn": fairness.against_fairlearn,
    "threads": scale.threads,
    "milp": eps.against_highs,
    "draws": eps.on_many_draws,
    "huge": scale.huge,
    "proofs": eps.proofs,
    "confidence": confidence.against_plain,
    "scorecard": scorecard.against_boosting,
    "loading": loading.against_data_frames,
    "limits": limits.overruns,
    "spark": spark.against_linear_svc,
    "release": release.against_release,
}
# The comparison with the release repeats the others, and needs the repository's history.
# The draws take ten minutes of HiGHS, and Spark is a large download.
ON_REQUEST = ("release", "draws", "spark")
BY_DEFAULT = [name for name in SECTIONS if name not in ON_REQUEST]
PEERS = (
    "highspy",
    "clarabel",
    "fairlearn",
    "scikit-learn",
    "oxonfair",
    "lightgbm",
    "interpret-core",
    "pandas",
    "polars",
)


def _arguments() -> argparse.Namespace:
    listing = "\n".join(f"  {name:10} {run.__doc__}" for name, run in SECTIONS.items())
    parser = argparse.ArgumentParser(
        prog="benchmarks/run",
        description="Compares FairDRO with other solvers. It fails when answers disagree,\n"
        "and not when a target is missed.",
        epilog=f"sections:\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "sections", nargs="*", metavar="SECTION", help=f"default: all but {', '.join(ON_REQUEST)}"
    )
    parser.add_argument(
        "--cases", default="", metavar="REGEX", help="run only these lines of the section release"
    )
    parser.add_argument(
        "--tiny", action="store_true", help="check agreement on a little generated data"
    )
    parser.add_argument(
        "--out", type=Path, metavar="FOLDER", help="default: benchmarks/results/full or tiny"
    )
    arguments = parser.parse_args()
    for name in arguments.sections:
        if name not in SECTIONS:
            parser.error(f'There is no section "{name}". Choose from {", ".join(SECTIONS)}.')
    if arguments.cases and arguments.sections != ["release"]:
        parser.error('--cases goes with the section "release" alone.')
    return arguments


def _machine() -> str:
    java = subprocess.run(["java", "--version"], capture_output=True, text=True, check=True)
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    return (
        f"{os.cpu_count()} cores ({platform.machine()}), {memory:.0f} GiB, {platform.system()};"
        f" {java.stdout.splitlines()[0]}; Python {platform.python_version()}; "
        + ", ".join(f"{name} {version(name)}" for name in PEERS)
    )


def main() -> int:
    arguments = _arguments()
    results = Path(__file__).parent.parent / "results"
    folder = arguments.out or results / ("tiny" if arguments.tiny else "full")
    folder.mkdir(parents=True, exist_ok=True)
    report = Report(folder, _machine(), judges_targets=not arguments.tiny)
    start = perf_counter()
    with tempfile.TemporaryDirectory() as scratch, Worker(Path(scratch)) as worker:
        bench = Bench(TINY if arguments.tiny else FULL, worker, report, arguments.cases)
        for name in arguments.sections or BY_DEFAULT:
            report.begin(str(SECTIONS[name].__doc__))
            try:
                SECTIONS[name](bench)
            except WorkerError as error:
                report.fault(name, str(error))
            print(f"  ({perf_counter() - start:.0f} s so far)", flush=True)
        report.save()
        if report.points:
            points = [asdict(point) for point in report.points]
            worker.send(
                {"task": "chart", "points": points, "file": str(folder / "performance.svg")}
            )
    print(f"\nThe results are in {folder}.")
    for fault in report.faults:
        print(f"Fault: {fault}", file=sys.stderr)
    return 1 if report.faults else 0


if __name__ == "__main__":
    sys.exit(main())
