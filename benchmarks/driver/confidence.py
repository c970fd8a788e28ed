"""What the guarantee on new data costs in time."""

from dataclasses import replace

from driver.bench import Bench
from driver.cases import EPS, Data, Model
from driver.paired import in_turns
from driver.timing import rounded
from driver.worker import ONCE, times_of

CONFIDENCE = 0.95
MOST_RATIO = 2
ROUNDS = 3
MODELS = (replace(EPS, radius=0, epsilon=1e-4), replace(EPS, radius=0.01))


def _compare(bench: Bench, data: Data, plain: Model) -> None:
    worker, case = bench.worker, f"{data}, ρ = {plain.radius:g}"
    sure = replace(plain, confidence=CONFIDENCE)
    two, one = (worker.fit(data, replace(sure, threads=count), ONCE) for count in (2, 1))
    same = (two.weights, two.intercept) == (one.weights, one.intercept)
    if not bench.report.require(same, case, "one thread and two give different models"):
        return
    times, plain_times = in_turns(
        lambda watch: times_of(worker.ask("solve", data, sure, watch)),
        lambda watch: times_of(worker.ask("solve", data, plain, watch)),
        bench.plan.turn,
        ROUNDS,
    )
    ratio = times.median / plain_times.median
    # A fit that gives up is quick, and must not pass for a cheap guarantee.
    outcome = f"test accuracy {two.test_accuracy:.3f}" if any(two.weights) else "constant"
    result = f"{rounded(ratio)}× the time; {outcome}; identical on one thread"
    target = (f"at most {MOST_RATIO}×", ratio <= MOST_RATIO)
    bench.report.add(case, times, f"without: {plain_times}", result, target)


def against_plain(bench: Bench) -> None:
    """A fit with confidence(0.95) against one without"""
    plan = bench.plan
    for model in (MODELS[0], replace(MODELS[0], confidence=CONFIDENCE)):
        bench.warm_up(plan.confidence_data[0], model, times=2)
    for data in plan.confidence_data:
        for model in MODELS:
            _compare(bench, data, model)
