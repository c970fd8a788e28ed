"""FairDRO against itself: more rows, radii, threads and groups."""

from dataclasses import replace
from functools import partial

from driver.bench import Bench
from driver.cases import EPS, EPS_AS_FAIRLEARN, HINGE, HINGE_WITH_FLIPS, Data, Model
from driver.paired import in_turns
from driver.report import Point
from driver.timing import Times, rounded
from driver.worker import ONCE, Stopwatch, WorkerError, answer_of, times_of

MOST_PASSES = 40
PATH_RADII = [0.0025 * step for step in range(1, 41)]
THREAD_GAIN = 1.6
MEBIBYTE = 2**20
ROUNDS = 10


def growth(bench: Bench) -> None:
    """Iterations, and growth with the rows"""
    plan, worker, report = bench.plan, bench.worker, bench.report
    small, large = (Data("zafar", rows) for rows in plan.growth_rows)
    times = {}
    for data in (plan.paper_data, plan.two_groups, small, large):
        times[data] = ours = bench.optimum(data, HINGE, bench.patient).times
        passes = worker.ask("passes", data)["passes"]
        gram = times_of(worker.ask("gram", data, HINGE, plan.stopwatch))
        target = (f"at most {MOST_PASSES} iterations", passes <= MOST_PASSES)
        report.add(
            f"hinge, {data}",
            ours,
            f"one Gram pass: {gram}",
            f"{passes:.1f} iterations, in the time of {rounded(ours.median / gram.median)} passes",
            None if data in (small, large) else target,
        )
    report.points += [Point("FairDRO", d.rows, times[d].median) for d in (small, large)]
    step = f"{large.rows:,} rows against {small.rows:,}"
    report.growth(f"hinge, {step}", times[large], times[small], 12)
    fewer, more = (
        times_of(worker.ask("audit", data, HINGE_WITH_FLIPS, bench.patient))
        for data in (small, large)
    )
    # "About linear": N log N would give 12, and the larger data no longer fits the cache.
    report.growth(f"audit with flips, {step}", more, fewer, 15)


def heap_option(data: Data) -> str:
    """A heap of three times the features."""
    return f"-Xmx{3 * 8 * data.rows * data.features // MEBIBYTE}m"


def huge(bench: Bench) -> None:
    """Ten million rows in a heap of three times the features"""
    data = Data("zafar", bench.plan.huge_rows)
    if not data.rows:
        return
    heap = heap_option(data)
    bench.worker.stop()  # Its heap would compete for the machine's memory.
    for name, model in (("hinge", HINGE), ("ε", EPS)):
        case = f"{name}, {data}, `{heap}`"
        try:
            with bench.worker.another(heap) as worker:
                reply = worker.ask("watchedFit", data, model)
        except WorkerError as error:
            bench.report.fault(case, str(error))
            continue
        fit = answer_of(reply["solution"], times_of(reply))
        bench.report.add(
            case,
            fit.times,
            f"{reply['dataBytes'] / data.rows:.0f} bytes a row of data,"
            f" at most {reply['peakBytes'] / data.rows:.0f} in the fit",
            f"`{reply['solution']['status']}`, objective {fit.objective:.4f},"
            f" {reply['reports']} progress reports",
            (
                "finishes, with progress" + (", `OPTIMAL`" if model is HINGE else ""),
                reply["reports"] > 1 and (fit.optimal or model is EPS),
            ),
        )
        if model is HINGE:
            bench.report.points.append(Point("FairDRO", data.rows, fit.times.median))


def _time(bench: Bench, task: str, data: Data, model: Model, watch: Stopwatch) -> Times:
    return times_of(bench.worker.ask(task, data, model, watch, radii=PATH_RADII))


def path(bench: Bench) -> None:
    """A path of 40 radii against one fit"""
    plan, report = bench.plan, bench.report
    for source in plan.sources:
        data = Data(source, plan.hinge_rows[-1])
        reply = bench.worker.ask("path", data, HINGE, ONCE, radii=PATH_RADII)
        steps = [answer_of(solution, times_of(reply)) for solution in reply["result"]]
        optimal = all(step.optimal for step in steps)
        report.require(optimal, str(data), "a step of the path is not OPTIMAL")
        for radius, step in zip(PATH_RADII, steps, strict=True):
            alone = bench.optimum(data, replace(HINGE, radius=radius), ONCE)
            report.agree(f"{data}, ρ = {radius:.4f}", alone, replace(step, solver="the path"))
        whole, one = (partial(_time, bench, task, data, HINGE) for task in ("path", "fit"))
        report.growth(str(data), *in_turns(whole, one, plan.turn, ROUNDS), 15)


def threads(bench: Bench) -> None:
    """Two threads against one"""
    plan, report = bench.plan, bench.report
    for name, data, model in (
        ("hinge", Data("zafar", plan.growth_rows[1]), HINGE),
        ("hinge", plan.two_groups, HINGE),
        ("ε", plan.two_groups, EPS_AS_FAIRLEARN),
        ("ε proof", Data("zafar", *plan.threaded_proof), EPS),
    ):
        case = f"{name}, {data}"
        models = [replace(model, threads=count) for count in (2, 1)]
        two, one = (bench.worker.fit(data, each, ONCE) for each in models)
        same = (two.weights, two.intercept) == (one.weights, one.intercept)
        if report.require(same, case, "one thread and two give different models"):
            with_two, with_one = (partial(_time, bench, "fit", data, each) for each in models)
            fast, slow = in_turns(with_two, with_one, plan.turn, ROUNDS)
            gain = slow.median / fast.median
            result = f"{rounded(gain)}× as fast, identical model"
            target = (f"{THREAD_GAIN}×", gain >= THREAD_GAIN)
            report.add(case, fast, f"one thread: {slow}", result, target)


def groups(bench: Bench) -> None:
    """Ten groups against two"""
    plan = bench.plan
    for data in (Data("zafar", plan.growth_rows[0]), plan.paper_data):
        ten = bench.optimum(replace(data, parts=5), HINGE)
        two = bench.optimum(data, HINGE)
        bench.report.growth(f"hinge, {data}", ten.times, two.times, 3)
