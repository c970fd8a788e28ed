"""The ε-model: proofs, and the objective against HiGHS's."""

from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from multiprocessing import get_context

from driver import highs_peer
from driver.bench import Bench
from driver.cases import EPS, Data
from driver.report import AGREEMENT
from driver.timing import Answer
from driver.worker import ONCE, Fit

# A ladder ends at a proof that took this share of the limit, since the next would likely fail.
LAST_RUNG = 0.25

# The least lower bound of a fit with default settings, on the largest size of the search.
BOUND_TARGETS = {"adult": 0.03, "zafar": 0.015}

# HiGHS gets this many times as long as FairDRO where neither can finish.
TIME_ODDS = 20


def _state(answer: Answer) -> str:
    if answer.optimal:
        return f"{answer.objective:.4f} proven in {answer.times}"
    return f"{answer.objective:.4f}, bound {answer.bound:.4f}, after {answer.times}"


def _fit(bench: Bench, data: Data, seconds: float) -> Fit:
    return bench.worker.fit(data, replace(EPS, seconds=seconds), ONCE)


def _highs(bench: Bench, data: Data) -> Answer:
    return highs_peer.solve_milp(bench.worker.program(data, EPS), bench.plan.limit_seconds)


def against_highs(bench: Bench) -> None:
    """ε-model against HiGHS"""
    plan, report = bench.plan, bench.report
    bench.warm_up(Data("zafar", *plan.quick_proofs[-1]), EPS)
    data = Data("zafar", *plan.highs_proof)
    ours, peer = _fit(bench, data, plan.limit_seconds / 5), _highs(bench, data)
    if report.agree(str(data), ours, peer):
        report.add(str(data), _state(ours), f"HiGHS: {_state(peer)}")
    for source in plan.sources:
        for size in plan.search_sizes:
            data = Data(source, *size)
            ours, peer = _fit(bench, data, plan.limit_seconds / TIME_ODDS), _highs(bench, data)
            _compare_objectives(bench, data, ours, peer)
        default = bench.worker.fit(data, EPS, ONCE)
        if report.agree(str(data), default, peer):
            least = BOUND_TARGETS[source]
            target = (f"a bound of at least {least}", default.bound >= least)
            other = f"HiGHS: {_state(peer)}"
            report.add(f"{data}, default settings", _state(default), other, target=target)


def _compare_objectives(bench: Bench, data: Data, ours: Answer, peer: Answer) -> None:
    if bench.report.agree(str(data), ours, peer):
        lead = round((peer.objective - ours.objective) * data.rows, 0)
        bench.report.add(
            str(data),
            _state(ours),
            f"HiGHS: {_state(peer)}",
            f"{abs(lead):.0f} {'fewer' if lead >= 0 else 'more'} errors",
            ("no worse", ours.objective <= peer.objective + AGREEMENT),
        )


def on_many_draws(bench: Bench) -> None:
    """ε-model against HiGHS on many draws"""
    plan, worker = bench.plan, bench.worker
    draws = [Data("zafar", *plan.search_sizes[0], draw=draw) for draw in range(plan.draws)]
    bench.warm_up(Data("zafar", *plan.quick_proofs[-1]), EPS)
    fits = [_fit(bench, data, plan.limit_seconds / TIME_ODDS) for data in draws]
    files = [worker.program(data, EPS).rename(worker.scratch / f"{data.draw}.lp") for data in draws]
    solve = partial(highs_peer.solve_milp, seconds=plan.limit_seconds, threads=1)
    # A process keeps the threads of its first HiGHS, so these two start afresh.
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        for data, ours, peer in zip(draws, fits, pool.map(solve, files), strict=True):
            _compare_objectives(bench, data, ours, peer)


def proofs(bench: Bench) -> None:
    """ε-model proofs"""
    plan, report = bench.plan, bench.report
    limit = plan.limit_seconds
    bench.warm_up(Data("zafar", *plan.quick_proofs[-1]), EPS)
    tried: dict[Data, Fit] = {}
    for sizes, seconds in ((plan.quick_proofs, limit / 5), (plan.slow_proofs, limit)):
        for size in sizes:
            data = Data("zafar", *size)
            tried[data] = fit = _fit(bench, data, seconds)
            target = (f"proven in {seconds:g} s", fit.optimal)
            report.add(str(data), _state(fit), target=target)
    for features, ladder in plan.ladders.items():
        largest, end = "none", "top of the ladder"
        for rows in ladder:
            data = Data("zafar", rows, features)
            fit = tried.get(data) or _fit(bench, data, limit)
            if not fit.optimal:
                end = f"{rows:,} rows: {_state(fit)}"
                break
            largest = f"{rows:,} rows in {fit.times}"
            if fit.times.median > LAST_RUNG * limit:
                end = "no larger size tried"
                break
        report.add(f"largest proven, d = {features}", largest, "", end)
