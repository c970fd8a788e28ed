"""The hinge model against general convex solvers."""

from dataclasses import replace

from driver import clarabel_peer, highs_peer
from driver.bench import Bench
from driver.cases import EPS, HINGE, HINGE_WITH_FLIPS, Data, Model
from driver.plan import Plan
from driver.report import Point, consistent
from driver.timing import Answer, rounded
from driver.worker import ONCE, times_of

# How many times as fast as the peer we mean to be, by the number of rows.
HIGHS_TARGETS = {1_000: 30, 10_000: 200}
CLARABEL_TARGETS = {10_000: 10}
FLIPS_TARGET = 20
WIDE_TARGET = 3


def against_solvers(bench: Bench) -> None:
    """Hinge model against HiGHS, Clarabel and ojAlgo"""
    plan, worker, report = bench.plan, bench.worker, bench.report
    in_l2 = replace(HINGE, norm="L2")
    for model in (in_l2, HINGE):
        bench.warm_up(Data("zafar", plan.hinge_rows[-1]), model)
    for source in plan.sources:
        for rows in plan.hinge_rows:
            data = Data(source, rows)
            ours = bench.optimum(data, HINGE)
            train, _ = worker.rows(data)
            program = worker.program(data, HINGE)
            peers = [
                (highs_peer.solve_lp(program), HIGHS_TARGETS.get(rows)),
                (clarabel_peer.solve(train, HINGE), CLARABEL_TARGETS.get(rows)),
            ]
            if rows in plan.ojalgo_rows:
                peers += [(peer, None) for peer in _ojalgo(bench, data, ours, str(program))]
            agreed = [peer for peer, times in peers if report.race(str(data), ours, peer, times)]
            if source == "zafar":
                report.points += [
                    Point(answer.solver.split()[0], rows, answer.times.median)
                    for answer in (ours, *agreed)
                ]
            if rows == plan.hinge_rows[-1]:
                ours = bench.optimum(data, in_l2)
                peer = clarabel_peer.solve(train, in_l2)
                report.race(f"{data}, L2", ours, peer, CLARABEL_TARGETS.get(rows))


def _ojalgo(bench: Bench, data: Data, ours: Answer, program: str) -> list[Answer]:
    """ojAlgo's answer, unless it is a known failure of ojAlgo's on a program of some size."""
    reply = bench.worker.ask("ojAlgo", data, file=program)
    value = float(reply["objective"])
    peer = Answer("ojAlgo", times_of(reply), reply["optimal"], value, value)
    if data.rows == bench.plan.ojalgo_rows[0] or (peer.optimal and consistent(ours, peer)):
        return [peer]
    result = (
        f"calls {value:.6f} optimal, not {ours.objective:.6f}" if peer.optimal else "no optimum"
    )
    bench.report.add(str(data), ours.times, f"ojAlgo: {peer.times}", result)
    return []


def with_flips(bench: Bench) -> None:
    """Hinge model with flips"""
    plan, worker, report = bench.plan, bench.worker, bench.report
    bench.warm_up(Data("zafar", plan.flips_rows), HINGE_WITH_FLIPS)
    for source in plan.sources:
        data = Data(source, plan.flips_rows)
        ours = bench.optimum(data, HINGE_WITH_FLIPS)
        peer = highs_peer.solve_lp(worker.program(data, HINGE_WITH_FLIPS))
        report.race(str(data), ours, peer, FLIPS_TARGET)
    whole = bench.optimum(plan.paper_data, HINGE_WITH_FLIPS, ONCE)
    result = f"objective {whole.objective:.6f}"
    report.add(str(plan.paper_data), whole.times, "", result, ("`OPTIMAL`", whole.optimal))


def on_wide_data(bench: Bench) -> None:
    """Hinge model on more features than rows"""
    data = bench.plan.wide_data
    ours = bench.optimum(data, HINGE, bench.patient)
    peer = highs_peer.solve_lp(bench.worker.program(data, HINGE))
    bench.report.race(str(data), ours, peer, WIDE_TARGET)


def first_calls(plan: Plan) -> list[tuple[str, Data, Model]]:
    small, large = plan.hinge_rows[1], plan.hinge_rows[-1]
    return [
        ("hinge", Data("zafar", small), HINGE),
        ("hinge", Data("zafar", large), HINGE),
        ("ε", Data("zafar", small, 2), EPS),
    ]


def cold_start(bench: Bench) -> None:
    """First call in a cold JVM"""
    plan = bench.plan
    for name, data, model in first_calls(plan):
        seconds: tuple[float, ...] = ()
        for _ in range(min(plan.stopwatch.most_runs, 3)):
            with bench.worker.another() as cold:
                seconds += cold.fit(data, model, ONCE).times.seconds
        warm = bench.worker.fit(data, model, plan.stopwatch).times
        first = replace(warm, seconds=seconds)
        result = f"{rounded(first.median / warm.median)}× the time"
        bench.report.add(f"{name}, {data}", first, f"warm: {warm}", result)
