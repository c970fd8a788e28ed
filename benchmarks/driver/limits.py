"""How far a fit overruns its time limit, at the edges of the stated size limits."""

from collections.abc import Iterator
from dataclasses import replace

from driver.bench import Bench
from driver.cases import EPS, HINGE, Data, Model
from driver.plan import Plan
from driver.worker import ONCE, WorkerError, WorkerTimeout, times_of

SHARE_OVER = 0.2
SECONDS_OVER = 0.5
# A fit that overruns by this much is ended, which keeps the section short.
PATIENCE_SECONDS = 6
FLIPS = {"share": 0.01, "groupCost": 0.01, "labelCost": 0.01}


def _cases(plan: Plan) -> Iterator[tuple[str, Data, Model]]:
    def zafar(rows: int, features: int, groups: int = 2) -> Data:
        rows = max(min(rows, plan.most_limited_rows), 20 * groups)
        return Data("zafar", rows, min(features, plan.most_limited_features), groups // 2)

    hinge, eps = replace(HINGE, seconds=1), replace(EPS, seconds=1)
    for data in (zafar(200, 5_000), zafar(5_000, 5_000), zafar(10_000_000, 12)):
        yield "hinge", data, hinge
        yield "ε", data, eps
    yield "hinge in L2 on one thread", zafar(200, 5_000), replace(hinge, norm="L2", threads=1)
    yield "hinge", zafar(200, 20_000), hinge
    yield "ε", zafar(200, 20_000), eps
    for name, model in (("hinge", hinge), ("ε", eps)):
        yield f"{name} with flips, 10 groups", zafar(111_111, 12, 10), replace(model, flips=FLIPS)
    for name, model in (("hinge", hinge), ("ε", eps)):
        odds = replace(model, criterion="EQUALIZED_ODDS")
        yield f"{name}, equalised odds, 64 groups", zafar(500_000, 12, 64), odds
    yield "ε with flips, 64 groups", zafar(20_000, 12, 64), replace(eps, flips=FLIPS)
    sure = replace(eps, confidence=0.95, radius=0.01)
    for data in (zafar(5_000, 5_000), zafar(1_000_000, 12), zafar(500_000, 12, 64)):
        yield "ε with confidence", data, sure
    yield "ε with a long proof", zafar(120_000, 6), eps
    yield "ε, a tenth of a second", plan.two_groups, replace(eps, seconds=0.1)
    yield "literal hinge", zafar(1_000, 12), replace(hinge, engine="LITERAL")
    yield "literal hinge in L2", zafar(1_000, 12), replace(hinge, engine="LITERAL", norm="L2")
    yield "literal ε", zafar(400, 12), replace(eps, engine="LITERAL")


def overruns(bench: Bench) -> None:
    """Time limits"""
    for name, data, model in _cases(bench.plan):
        assert model.seconds
        case, limit = f"{name}, {data}", f"a limit of {model.seconds:g} s"
        most = (1 + SHARE_OVER) * model.seconds + SECONDS_OVER
        target = f"at most {most:g} s"
        try:
            bench.worker.ask("load", data)
            with bench.worker.patience(model.seconds + PATIENCE_SECONDS):
                reply = bench.worker.ask("solve", data, model, ONCE)
        except WorkerTimeout:
            result = f"ended after {PATIENCE_SECONDS} s more"
            bench.report.add(case, "", limit, result, (target, False))
        except WorkerError as error:
            bench.report.fault(case, str(error))
        else:
            times = times_of(reply)
            result = f"{times.median - model.seconds:+.2f} s, `{reply['solution']['status']}`"
            bench.report.add(case, times, limit, result, (target, times.median <= most))
