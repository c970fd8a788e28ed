"""FairDRO on Spark, against Spark's own LinearSVC."""

import json
import math
import subprocess
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from driver.bench import Bench
from driver.plan import TINY
from driver.timing import Times, rounded

ROOT = Path(__file__).resolve().parent.parent.parent
TARGET = ROOT / "spark" / "target"
PACKAGE = "io.github.fairdro.spark"
FEATURES = 12
FULL_ROWS = (2_000_000, 20_000_000)
TINY_ROWS = (3_000, 30_000)
HINGE_RUNS = 3
EXECUTOR_MEGABYTES = 4096
MEGABYTE = 1e6

BILLION = 1_000_000_000
CLUSTER_CORES = 100
# What setMaxDriverValues allows by default.
DRIVER_VALUES = 16_000_000
# At a billion rows the first band is thinned, which adds one gather and one check.
THINNED_PASSES = 2
# The other passes are pairs of a gather and a check.
FIXED_PASSES = 7


@dataclass(frozen=True)
class SparkFit:
    """One line of the timings that SparkTimings writes."""

    model: str
    rows: int
    times: Times
    passes: int
    job_seconds: float
    task_seconds: float
    task_cpu_seconds: float
    driver_bytes: float
    shuffle_bytes: float
    heap_bytes: float
    optimal: bool
    outcome: str

    @staticmethod
    def parse(line: str) -> "SparkFit":
        fields = json.loads(line)
        if "status" in fields:
            outcome = (
                f"`{fields['status']}`, objective {fields['objective']:.4f},"
                f" certified gap {fields['gap']:.4f}"
            )
        else:
            outcome = f"{fields['iterations']} iterations"
        return SparkFit(
            fields["model"],
            fields["rows"],
            Times((fields["seconds"],)),
            round(fields["passes"]),
            fields["jobMillis"] / 1e3,
            fields["taskSeconds"],
            fields["taskCpuSeconds"],
            fields["driverBytes"],
            fields["shuffleBytes"],
            fields["heapBytes"],
            fields.get("status") == "OPTIMAL",
            outcome,
        )

    @property
    def case(self) -> str:
        return f"{self.model}, Zafar {self.rows:,} × {FEATURES}"

    @property
    def driver_seconds(self) -> float:
        """The time in which no job ran."""
        return self.times.median - self.job_seconds

    def __str__(self) -> str:
        return (
            f"{self.times}, {rounded(self.driver_seconds)} s of it on the driver alone;"
            f" {self.passes} passes; tasks {rounded(self.task_seconds)} s,"
            f" {rounded(self.task_cpu_seconds)} s of CPU;"
            f" {rounded(self.driver_bytes / MEGABYTE)} MB to the driver,"
            f" {rounded(self.shuffle_bytes / MEGABYTE)} MB shuffled"
        )


def _submit(small: int, large: int, runs: int) -> list[SparkFit]:
    with tempfile.TemporaryDirectory() as scratch:
        launcher = ["java", "-cp", str(TARGET / "test-classes"), f"{PACKAGE}.Submission"]
        program = [f"{PACKAGE}.SparkTimings", str(small), str(large), str(runs)]
        where = [str(TARGET), scratch, str(EXECUTOR_MEGABYTES)]
        subprocess.run([*launcher, *where, *program], check=True)
        lines = Path(scratch, "timings.jsonl").read_text("utf-8").splitlines()
    return [SparkFit.parse(line) for line in lines]


def _middle_runs(fits: list[SparkFit]) -> dict[tuple[str, int], SparkFit]:
    """By model and rows, the run of median time, with the times of all the runs."""
    runs: dict[tuple[str, int], list[SparkFit]] = {}
    for fit in fits:
        runs.setdefault((fit.model, fit.rows), []).append(fit)
    return {
        case: replace(
            sorted(same, key=lambda fit: fit.times.median)[len(same) // 2],
            times=Times(tuple(fit.times.median for fit in same)),
        )
        for case, same in runs.items()
    }


def _billion(fit: SparkFit) -> str:
    """Tasks grow with the rows and the passes, and the driver's work with what reaches it."""
    passes = fit.passes + THINNED_PASSES
    tasks = fit.task_seconds * BILLION / fit.rows * passes / fit.passes
    # The sample and each gather fill about half of the driver's room.
    fetched = (1 + math.ceil((passes - FIXED_PASSES) / 2)) * 8 * DRIVER_VALUES / 2
    driver = fit.driver_seconds * fetched / fit.driver_bytes
    return (
        f"{passes} passes, {rounded(tasks / 60)} core minutes in tasks, about"
        f" {rounded(fetched / MEGABYTE)} MB to the driver and {rounded(driver)} s there:"
        f" {rounded((tasks / CLUSTER_CORES + driver) / 60)} minutes on {CLUSTER_CORES} cores"
    )


def against_linear_svc(bench: Bench) -> None:
    """Spark, from Parquet with a driver heap of 1 GB"""
    report = bench.report
    small, large, runs = (*TINY_ROWS, 1) if bench.plan is TINY else (*FULL_ROWS, HINGE_RUNS)
    try:
        fits = _middle_runs(_submit(small, large, runs))
    except subprocess.CalledProcessError as error:
        report.fault("spark", str(error))
        return
    for size in (small, large):
        ours, peer = fits["hinge", size], fits["LinearSVC", size]
        report.require(ours.optimal, ours.case, "the hinge fit is not OPTIMAL")
        ratio = peer.times.median / ours.times.median
        report.add(
            ours.case,
            ours,
            f"LinearSVC, {peer.outcome}: {peer}",
            f"{rounded(ratio)}× as fast; {ours.outcome}; at most"
            f" {rounded(ours.heap_bytes / MEGABYTE)} MB of the driver's heap, for"
            f" {rounded(8 * FEATURES * size / MEGABYTE)} MB of data",
            ("1×", ratio >= 1) if size == large else None,
        )
    more, fewer = fits["hinge", large], fits["hinge", small]
    report.growth(f"hinge, {large:,} rows against {small:,}", more.times, fewer.times, 12)
    for fit in fits.values():
        if fit.model not in ("hinge", "LinearSVC"):
            report.add(fit.case, fit, "", fit.outcome)
    report.add("hinge, a billion rows: an estimate, not a measurement", _billion(more))
