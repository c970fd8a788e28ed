"""The ε-model against Fairlearn: accuracy, gap and time."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from driver import fairlearn_peer
from driver.bench import Bench
from driver.cases import EPS, EPS_AS_FAIRLEARN, Data, Model
from driver.fairlearn_peer import Outcome
from driver.plan import Plan
from driver.report import AGREEMENT
from driver.timing import rounded
from driver.worker import ONCE, Fit, Stopwatch

CRITERION_BOUND = 0.05
ACCURACY_SLACK = 0.01

# The rounding of the one division in a gap.
ROUNDING = 1e-14


def _figures(outcome: Fit | Outcome) -> str:
    return (
        f"{outcome.test_accuracy:.4f}, gaps {outcome.train_gap:.3f} / {outcome.test_gap:.3f},"
        f" {outcome.times}"
    )


def _both(bench: Bench, data: Data, model: Model, watch: Stopwatch) -> tuple[Fit, Outcome]:
    """Fits both, and checks that our figures are those that Fairlearn's yardstick gives us."""
    ours = bench.worker.fit(data, model, watch)
    train, test = bench.worker.rows(data)
    on_train, on_test = (
        (rows.x @ np.array(ours.weights) + ours.intercept >= 0).astype(np.float64)
        for rows in (train, test)
    )
    measured = (
        fairlearn_peer.gap(train, on_train, model.criterion),
        fairlearn_peer.gap(test, on_test, model.criterion),
        fairlearn_peer.accuracy(test, on_test),
    )
    reported = (ours.train_gap, ours.test_gap, ours.test_accuracy)
    same = np.allclose(measured, reported, rtol=0, atol=AGREEMENT)
    bench.report.require(same, str(data), f"FairDRO reports {reported}, NumPy finds {measured}")
    problem = f"the training gap {measured[0]} is above η = {model.limit}"
    bench.report.require(measured[0] <= model.limit + ROUNDING, str(data), problem)
    return ours, fairlearn_peer.fit_at_gap(train, test, model.criterion, model.limit)


def criteria(plan: Plan) -> Iterator[tuple[str, Data, Model]]:
    for name, data, criterion in (
        ("equal opportunity by race", plan.many_groups, "EQUAL_OPPORTUNITY"),
        ("equalised odds by sex", plan.two_groups, "EQUALIZED_ODDS"),
        ("demographic parity by sex", plan.two_groups, "DEMOGRAPHIC_PARITY"),
    ):
        yield name, data, replace(EPS_AS_FAIRLEARN, limit=CRITERION_BOUND, criterion=criterion)


def against_fairlearn(bench: Bench) -> None:
    """ε-model against Fairlearn: test accuracy, training / test gap, time"""
    plan, report = bench.plan, bench.report
    bench.warm_up(plan.two_groups, EPS_AS_FAIRLEARN)
    ours, peer = _both(bench, plan.two_groups, EPS_AS_FAIRLEARN, bench.patient)
    ratio = peer.times.median / ours.times.median
    good = ours.test_accuracy >= 0.845 and ours.test_gap <= 0.04
    report.add(
        f"equal opportunity by sex, η = {EPS_AS_FAIRLEARN.limit}",
        _figures(ours),
        _figures(peer),
        f"{rounded(ratio)}× as fast",
        ("4×, accuracy 0.845, test gap 0.04", good and ratio >= 4),
    )
    for name, data, model in criteria(plan):
        ours, peer = _both(bench, data, model, ONCE)
        lead = ours.test_accuracy - peer.test_accuracy
        report.add(
            f"{name}, η = {CRITERION_BOUND}",
            _figures(ours),
            _figures(peer),
            f"accuracy {lead:+.4f}",
            (f"-{ACCURACY_SLACK} or better", lead >= -ACCURACY_SLACK),
        )
    ours = bench.worker.fit(plan.two_groups, EPS, ONCE)
    target = ("accuracy 0.80", ours.test_accuracy >= 0.80)
    report.add("every default", _figures(ours), target=target)
