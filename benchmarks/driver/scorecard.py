"""The scorecard against boosted models, and against the linear ε-model."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import mean, stdev
from time import perf_counter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from driver import boosted_peers
from driver.bench import Bench
from driver.boosted_peers import CRITERION, OXONFAIR, Peer, Predictor, RawRows
from driver.cases import EPS, Model
from driver.fairlearn_peer import accuracy, gap
from driver.fairness import ROUNDING
from driver.paired import in_turns
from driver.report import AGREEMENT
from driver.timing import Times, rounded
from driver.worker import ONCE, Stopwatch, settings_of, times_of

MODEL = replace(EPS, radius=0, limit=0.02)
LEAST_ACCURACY = {"Adult": 0.868, "taiwan-credit.csv": 0.818}
LEAST_ACCURACY_BY_DEFAULT = 0.858
MOST_BELOW_LINEAR = 0.005
MOST_GROWTH = 12
ROUNDS = 3


@dataclass(frozen=True)
class Trial:
    """One model on one split."""

    accuracy: float
    gap: float
    seconds: float


def _trial(test: RawRows, chance: NDArray[np.float64], seconds: float) -> Trial:
    return Trial(accuracy(test, chance), gap(test, chance, CRITERION), seconds)


def _mean_accuracy(trials: Sequence[Trial]) -> float:
    return mean(trial.accuracy for trial in trials)


def _spread(values: Sequence[float], digits: int) -> str:
    deviation = f" ± {stdev(values):.{digits}f}" if len(values) > 1 else ""
    return f"{mean(values):.{digits}f}{deviation}"


def _figures(trials: Sequence[Trial], needs_group: bool = False) -> str:
    return (
        f"{_spread([trial.accuracy for trial in trials], 4)},"
        f" gap {_spread([trial.gap for trial in trials], 3)},"
        f" {Times(tuple(trial.seconds for trial in trials))},"
        f" decides {'with' if needs_group else 'without'} the sensitive column"
    )


def _source(bench: Bench, name: str) -> str | None:
    """What the worker loads under this name. A file that is absent gets a row that says so."""
    if not Path(name).suffix:
        return name
    file = Path(os.environ.get("FAIRDRO_DATA", ""), "more", name)
    if file.is_file():
        return str(file)
    bench.report.add(name, "", result="not run: FAIRDRO_DATA/more lacks the file")
    return None


def _ask(
    bench: Bench, task: str, source: str, model: Model | None, watch: Stopwatch, **more: object
) -> dict[str, Any]:
    card = {"source": source, "model": model and settings_of(model), "stopwatch": watch.as_json()}
    return bench.worker.send(
        {"task": task, "card": card, "folder": str(bench.worker.scratch), **more}
    )


def _ours(
    bench: Bench, source: str, model: Model | None, seed: int
) -> tuple[Trial, RawRows, RawRows]:
    """Fits a card, checks it by the peers' yardstick, and returns the split with it."""
    reply = _ask(bench, "cardOnSplit", source, model, ONCE, seed=seed)
    train, test = (
        RawRows.read(bench.worker.scratch / name, reply["categorical"])
        for name in ("train.csv", "test.csv")
    )
    on_train, on_test = (
        (np.array(reply[key]) >= 0).astype(np.float64) for key in ("trainScores", "testScores")
    )
    trial = _trial(test, on_test, times_of(reply).median)
    case = f"{Path(source).name}, seed {seed}"
    reported, measured = (reply["testAccuracy"], reply["testGap"]), (trial.accuracy, trial.gap)
    same = np.allclose(measured, reported, rtol=0, atol=AGREEMENT)
    bench.report.require(same, case, f"FairDRO reports {reported}, NumPy finds {measured}")
    train_gap, eta = gap(train, on_train, CRITERION), (model or EPS).limit
    problem = f"the training gap {train_gap} is above η = {eta}"
    bench.report.require(train_gap <= eta + ROUNDING, case, problem)
    return trial, train, test


def _timed_fit(peer: Peer, train: RawRows) -> tuple[Predictor, float]:
    start = perf_counter()
    predictor = peer.fit(train, MODEL.limit)
    return predictor, perf_counter() - start


def _beside_peers(bench: Bench, source: str) -> None:
    plan, name = bench.plan.scorecard, Path(source).name
    splits = [_ours(bench, source, MODEL, seed) for seed in plan.seeds]
    ours = [trial for trial, _, _ in splits]
    least = LEAST_ACCURACY.get(name)
    target = (f"accuracy {least}", _mean_accuracy(ours) >= least) if least else None
    bench.report.add(f"{name}, ρ = 0, η = {MODEL.limit}", _figures(ours), target=target)
    for peer, count in (
        (OXONFAIR, len(splits)),
        (boosted_peers.OXONFAIR_INFERRED, len(splits)),
        (boosted_peers.FAIRLEARN, plan.fairlearn_splits),
        (boosted_peers.ebm(plan.ebm_bags), plan.ebm_splits),
    ):
        theirs = []
        for _, train, test in splits[:count]:
            predictor, seconds = _timed_fit(peer, train)
            theirs.append(_trial(test, predictor(test), seconds))
        bench.report.add(
            f"{name}, {count} of {len(splits)} splits",
            _figures(ours[:count]),
            f"{peer.name}: {_figures(theirs, peer.needs_group)}",
            f"accuracy {_mean_accuracy(ours[:count]) - _mean_accuracy(theirs):+.4f}",
        )


def _with_defaults(bench: Bench, source: str) -> None:
    trials = [_ours(bench, source, None, seed)[0] for seed in bench.plan.scorecard.seeds]
    least = LEAST_ACCURACY_BY_DEFAULT
    target = (f"accuracy {least}", _mean_accuracy(trials) >= least)
    bench.report.add(f"{source}, every default", _figures(trials), target=target)


def _speed(bench: Bench, source: str) -> None:
    """This also warms up the JVM and LightGBM for the fits that follow, which run once."""
    warm = Stopwatch(4 * bench.plan.stopwatch.warm_up, 0, 1)
    reply = _ask(bench, "cardOnAll", source, MODEL, warm)
    rows = RawRows.read(bench.worker.scratch / "train.csv", reply["categorical"])
    _timed_fit(OXONFAIR, rows)
    ours, theirs = in_turns(
        lambda watch: times_of(_ask(bench, "cardOnAll", source, MODEL, watch)),
        lambda _: Times((_timed_fit(OXONFAIR, rows)[1],)),
        ONCE,
        ROUNDS,
    )
    ratio, size = theirs.median / ours.median, len(rows.label)
    bench.report.add(
        f"all {size:,} rows of {source}",
        ours,
        f"{OXONFAIR.name}: {theirs}",
        f"{rounded(ratio)}× as fast",
        ("faster", ratio > 1),
    )
    watch = replace(bench.patient, warm_up=0)
    large = times_of(_ask(bench, "cardOnDrawn", source, MODEL, watch, rows=10 * size))
    bench.report.growth(f"{10 * size:,} rows drawn from {source}", large, ours, MOST_GROWTH)


def _beside_linear(bench: Bench, source: str) -> None:
    reply = _ask(bench, "cardBesideLinear", source, MODEL, ONCE, seeds=bench.plan.scorecard.seeds)
    lead = mean(reply["scorecard"]) - mean(reply["linear"])
    bench.report.add(
        Path(source).name,
        _spread(reply["scorecard"], 4),
        f"ε-model: {_spread(reply['linear'], 4)}",
        f"accuracy {lead:+.4f}",
        (f"-{MOST_BELOW_LINEAR} or better", lead >= -MOST_BELOW_LINEAR),
    )


def against_boosting(bench: Bench) -> None:
    """Scorecard against boosted models and the ε-model: test accuracy, test gap, time"""
    plan = bench.plan.scorecard
    _speed(bench, plan.beside_peers[0])
    _with_defaults(bench, plan.beside_peers[0])
    for compare, names in (
        (_beside_peers, plan.beside_peers),
        (_beside_linear, plan.beside_linear),
    ):
        for name in names:
            if source := _source(bench, name):
                compare(bench, source)
