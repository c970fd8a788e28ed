"""From a CSV file to its features, against pandas and Polars, and on to a fit in a small heap."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from time import perf_counter
from typing import Any

import numpy as np
import pandas as pd
import polars as pl

from driver.bench import Bench
from driver.cases import HINGE
from driver.paired import in_turns
from driver.scale import THREAD_GAIN
from driver.timing import Times, rounded
from driver.worker import ONCE, Stopwatch, Worker, settings_of, times_of

LABEL, POSITIVE, GROUP = "income", ">50K", "sex"
SMALL_HEAP = "-Xmx400m"
FEW_CATEGORIES, MANY_CATEGORIES = 10, 1_000
MOST_TIME_FOR_MANY, MOST_MEMORY_FOR_MANY = 1.5, 1.2
CORES = os.cpu_count() or 1
ROUNDS = 5

# A peer gives its features, and the labels, as columns by name.
Columns = dict[str, Any]


def _with_pandas(file: Path, sparse: bool = False) -> Columns:
    table = pd.read_csv(file)
    features = pd.get_dummies(table.drop(columns=[LABEL, GROUP]), prefix_sep="=", sparse=sparse)
    return {LABEL: table[LABEL] == POSITIVE, **dict(features.items())}


def _with_polars(file: Path) -> Columns:
    table = pl.read_csv(file)
    features = table.drop(LABEL, GROUP).to_dummies(pl.selectors.string(), separator="=")
    return {LABEL: table[LABEL] == POSITIVE, **features.to_dict()}


def _ask(
    worker: Worker, task: str, file: Path, watch: Stopwatch = ONCE, threads: int = CORES
) -> dict[str, Any]:
    settings = {"model": settings_of(HINGE), "stopwatch": watch.as_json()}
    return worker.send(
        {"task": task, "loading": {"file": str(file), "threads": threads, **settings}}
    )


def _sums(columns: Columns, rows: int) -> dict[str, float]:
    """Each feature times a ramp over the rows, after standardising and filling as FairDRO does."""
    ramp = np.arange(1, rows + 1) / rows
    sums: dict[str, float] = {}
    counts: dict[str, dict[str, float]] = {}
    for name, column in columns.items():
        if name != LABEL and not name.endswith("=null"):
            values = np.asarray(column, np.float64)
            if "=" in name:
                counts.setdefault(name.split("=")[0], {})[name] = values.sum()
            else:
                values = (values - values.mean()) / values.std()
            sums[name] = float(ramp @ values)
    for categories in counts.values():
        missing = ramp.sum() - sum(sums[name] for name in categories)
        sums[max(categories, key=categories.__getitem__)] += missing
    return sums


def _agree(bench: Bench, case: str, ours: dict[str, Any], theirs: Columns) -> bool:
    labels = np.asarray(theirs[LABEL])
    sums = _sums(theirs, len(labels))
    same = (
        ours["positives"] == labels.sum()
        and ours["sums"].keys() == sums.keys()
        # A single wrong category moves a sum by the row's place on the ramp: 1e-6 or more.
        and all(abs(ours["sums"][name] - total) < 5e-7 for name, total in sums.items())
    )
    return bench.report.require(same, case, "the features or labels differ from the peer's")


def _adult(bench: Bench, rows: int) -> Path:
    file = bench.worker.scratch / "adult.csv"
    _ask(bench.worker, "writeAdult", file)
    header, *lines = file.read_text("utf-8").splitlines(keepends=True)
    drawn = np.random.default_rng(1).integers(len(lines), size=rows)
    file.write_text(header + "".join(lines[row] for row in drawn), "utf-8")
    return file


def _towns(bench: Bench, rows: int, towns: int) -> Path:
    """Three numbers and a town. The file's size does not depend on the number of towns."""
    random = np.random.default_rng(1)
    x, town = random.normal(size=(3, rows)).round(3), random.integers(towns, size=rows)
    score = x[0] + x[1] + random.normal(size=towns)[town] + random.normal(size=rows)
    file = bench.worker.scratch / f"towns{towns}.csv"
    columns = {f"x{j}": values for j, values in enumerate(x)} | {
        "town": [f"T{number:04}" for number in town],
        GROUP: random.choice(["Female", "Male"], size=rows),
        LABEL: np.where(score > 0, POSITIVE, "<=50K"),
    }
    pl.DataFrame(columns).write_csv(file)
    return file


def _loads(bench: Bench, file: Path, threads: int = CORES) -> Callable[[Stopwatch], Times]:
    return lambda watch: times_of(_ask(bench.worker, "loadFile", file, watch, threads))


def _rounds(bench: Bench) -> int:
    return min(ROUNDS, bench.plan.stopwatch.most_runs)


def _against_peer(
    bench: Bench, case: str, file: Path, name: str, peer: Callable[[Path], Columns]
) -> None:
    def timed(_: Stopwatch) -> Times:
        start = perf_counter()
        peer(file)
        return Times((perf_counter() - start,))

    if _agree(bench, f"{case}, {name}", _ask(bench.worker, "loadFile", file), peer(file)):
        ours, theirs = in_turns(_loads(bench, file), timed, ONCE, _rounds(bench))
        ratio = theirs.median / ours.median
        target = ("as fast", ratio >= 1) if peer is _with_pandas else None
        bench.report.add(case, ours, f"{name}: {theirs}", f"{rounded(ratio)}× as fast", target)


def _threads(bench: Bench, case: str, file: Path) -> None:
    replies = (_ask(bench.worker, "loadFile", file, threads=count) for count in (2, 1))
    first, second = (reply | {"seconds": ()} for reply in replies)
    if bench.report.require(first == second, case, "one thread and two give different data"):
        two, one = in_turns(_loads(bench, file, 2), _loads(bench, file, 1), ONCE, _rounds(bench))
        gain = one.median / two.median
        result = f"{rounded(gain)}× as fast, identical data"
        target = (f"{THREAD_GAIN}×", gain >= THREAD_GAIN)
        bench.report.add(f"{case}, two threads", two, f"one thread: {one}", result, target)


def _fit_in_small_heap(bench: Bench, case: str, file: Path) -> int:
    """Returns the bytes that the loaded data takes. Running out of heap is a fault."""
    free = _ask(bench.worker, "loadAndFit", file)
    with bench.worker.another(SMALL_HEAP) as worker:
        tight = _ask(worker, "loadAndFit", file)
    same = tight["weights"] == free["weights"] and tight["solution"]["status"] == "OPTIMAL"
    if bench.report.require(same, case, "the fit in a small heap is not the optimum"):
        bench.report.add(
            f"{case}, load and hinge fit",
            f"{times_of(tight)} in a new JVM with {SMALL_HEAP}",
            f"default heap, warm: {times_of(free)}",
            f"identical model; the data takes {tight['bytes'] / 2**20:.0f} MB",
            (f"ends with {SMALL_HEAP}", True),
        )
    return int(tight["bytes"])


def _categories(bench: Bench, rows: int) -> None:
    # A category needs some rows, or its column looks like an identifier.
    counts = (min(MANY_CATEGORIES, rows // 20), FEW_CATEGORIES)
    files = [_towns(bench, rows, count) for count in counts]
    cases = [f"{rows:,} rows, {count:,} categories" for count in counts]
    if not all(
        _agree(bench, case, _ask(bench.worker, "loadFile", file), _with_pandas(file, sparse=True))
        for case, file in zip(cases, files, strict=True)
    ):
        return
    many, few = (_fit_in_small_heap(bench, *each) for each in zip(cases, files, strict=True))
    times = in_turns(_loads(bench, files[0]), _loads(bench, files[1]), ONCE, _rounds(bench))
    case = f"{cases[0]} against {counts[1]}"
    bench.report.growth(f"{case}, loading", *times, MOST_TIME_FOR_MANY)
    bench.report.add(
        f"{case}, memory",
        f"{many / 2**20:.1f} MB",
        f"{few / 2**20:.1f} MB",
        f"{rounded(many / few)}× the memory",
        (f"at most {MOST_MEMORY_FOR_MANY}×", many <= MOST_MEMORY_FOR_MANY * few),
    )


def against_data_frames(bench: Bench) -> None:
    """Reading and encoding a CSV file, against pandas and Polars; threads; memory"""
    rows = bench.plan.growth_rows[1]
    real = "adult" in bench.plan.sources
    file = _adult(bench, rows) if real else _towns(bench, rows, FEW_CATEGORIES)
    case = f"{rows:,} rows" + (" of Adult's raw columns" if real else "")
    warm = replace(ONCE, warm_up=4 * bench.plan.stopwatch.warm_up)
    _ask(bench.worker, "loadFile", file, warm)
    _against_peer(bench, case, file, "pandas", _with_pandas)
    _against_peer(bench, case, file, "Polars", _with_polars)
    _threads(bench, case, file)
    _fit_in_small_heap(bench, case, file)
    _categories(bench, rows)
