"""Every FairDRO line of the other sections, against the release."""

import os
import re
import subprocess
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from driver import eps, fairness, hinge, scale
from driver.bench import Bench
from driver.cases import EPS, EPS_AS_FAIRLEARN, HINGE, HINGE_WITH_FLIPS, Data, Model
from driver.paired import in_turns
from driver.plan import Plan
from driver.report import AGREEMENT
from driver.timing import Answer, Times
from driver.worker import ONCE, Stopwatch, Worker, WorkerError, answer_of, times_of

COMMIT = "b6e7cde"
ROOT = Path(__file__).resolve().parents[2]
MOST_RATIO = 1.1
# The first hinge fit of a JVM, on the smallest data, is meant to be faster than the release's.
FIRST_FIT_RATIO = 0.5
ROUNDS = 8


@dataclass(frozen=True)
class Line:
    name: str
    data: Data
    model: Model
    task: str = "fit"

    def __str__(self) -> str:
        groups = f", {2 * self.data.parts} groups" if self.data.parts > 1 else ""
        return f"{self.name}, {self.data}{groups}"


Timer = Callable[[Worker, Line, Stopwatch], Times]


def _build() -> str:
    """Builds the release's jar and its own worker, once, and returns their class path."""
    tree = ROOT / "benchmarks" / "target" / COMMIT
    jar, classes = tree / "toolkit/target/fairdro-all.jar", tree / "worker"
    built = tree / "built"
    if not built.exists():
        print(f"  Building {COMMIT}...", flush=True)
        tree.mkdir(parents=True, exist_ok=True)
        run = partial(subprocess.run, cwd=tree, check=True)
        try:
            run(["git", "archive", f"--output={tree}/source.tar", COMMIT], cwd=ROOT)
            run(["tar", "-xf", "source.tar"])
            run(["mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "toolkit", "package"])
            sources = tree.glob("benchmarks/src/main/java/**/*.java")
            run(["javac", "-encoding", "UTF-8", "-proc:none", "-d", classes, "-cp", jar, *sources])
        except (OSError, subprocess.CalledProcessError) as error:
            advice = "It needs a clone with the whole history (git fetch --unshallow)."
            raise WorkerError(f"{COMMIT} could not be built: {error} {advice}") from error
        built.touch()
    return f"{classes}{os.pathsep}{jar}"


def _warm_lines(plan: Plan) -> Iterator[Line]:
    """The lines of the same data stand together, since a worker keeps only its latest sample."""
    for source in plan.sources:
        yield from (Line("hinge", Data(source, rows), HINGE) for rows in plan.hinge_rows)
        largest = Data(source, plan.hinge_rows[-1])
        yield Line("hinge in L2", largest, replace(HINGE, norm="L2"))
        yield Line("path", largest, HINGE, "path")
        yield Line("hinge with flips", Data(source, plan.flips_rows), HINGE_WITH_FLIPS)
    small, large = (Data("zafar", rows) for rows in plan.growth_rows)
    for data in (small, large):
        yield Line("hinge", data, HINGE)
        yield Line("audit with flips", data, HINGE_WITH_FLIPS, "audit")
    yield Line("hinge on one thread", large, replace(HINGE, threads=1))
    yield Line("hinge", plan.paper_data, HINGE)
    yield Line("hinge with flips", plan.paper_data, HINGE_WITH_FLIPS)
    yield from (Line("hinge", replace(data, parts=5), HINGE) for data in (small, plan.paper_data))
    yield Line("hinge", plan.two_groups, HINGE)
    yield Line("hinge on one thread", plan.two_groups, replace(HINGE, threads=1))
    yield Line("hinge without a radius", plan.two_groups, replace(HINGE, radius=0))
    yield Line("ε", plan.two_groups, EPS)
    yield Line("ε without a radius", plan.two_groups, EPS_AS_FAIRLEARN)
    yield Line("ε on one thread", plan.two_groups, replace(EPS_AS_FAIRLEARN, threads=1))
    for name, data, model in fairness.criteria(plan):
        yield Line(f"ε, {name}", data, model)
    for source in plan.sources:
        yield Line("ε with default settings", Data(source, *plan.search_sizes[-1]), EPS)
    proof = replace(EPS, seconds=plan.limit_seconds)
    for size in (plan.highs_proof, *plan.quick_proofs, *plan.slow_proofs):
        yield Line("ε proof", Data("zafar", *size), proof)
    threaded = Data("zafar", *plan.threaded_proof)
    yield Line("ε proof", threaded, EPS)
    yield Line("ε proof on one thread", threaded, replace(EPS, threads=1))


class Comparison:
    """Runs one line on this build and on the release, each in a JVM of its own."""

    def __init__(self, bench: Bench, release: Worker) -> None:
        self._bench = bench
        self._workers = (bench.worker, release)
        self._answers: dict[Worker, Answer] = {}

    def run(self, measure: Callable[[Line], None], line: Line) -> None:
        if not re.search(self._bench.cases, str(line)):
            return
        self._answers.clear()
        try:
            measure(line)
        except WorkerError as error:
            self._bench.report.fault(str(line), str(error))

    def warm(self, line: Line) -> None:
        turn = self._bench.plan.turn
        self._judge(line, *self._confirmed(self._time, line, turn, ROUNDS))

    def cold(self, line: Line, most: float) -> None:
        rounds = min(self._bench.plan.turn.most_runs, ROUNDS)
        self._judge(line, *self._in_turns(self._time_alone, line, ONCE, rounds), most)

    def once(self, line: Line) -> None:
        self._judge(line, *self._in_turns(self._time, line, ONCE, 1))

    def huge(self, line: Line) -> None:
        time = partial(self._time_alone, options=(scale.heap_option(line.data),))
        self._judge(line, *self._confirmed(time, line, ONCE, 2))

    def search(self, line: Line) -> None:
        """Both use up a time limit, so their objectives are compared."""
        self._in_turns(self._time, line, ONCE, 1)
        ours, theirs = (self._answers[worker] for worker in self._workers)
        if self._bench.report.agree(str(line), ours, replace(theirs, solver=COMMIT)):
            self._bench.report.add(
                str(line),
                f"{ours.objective:.4f} after {ours.times}",
                f"{theirs.objective:.4f} after {theirs.times}",
                target=("no worse", ours.objective <= theirs.objective + AGREEMENT),
            )

    def long_proof(self, line: Line) -> None:
        line = replace(line, model=replace(line.model, seconds=self._bench.plan.limit_seconds))
        ours, theirs = self._confirmed(self._time, line, ONCE, 1)
        if any(answer.optimal for answer in self._answers.values()):
            self._judge(line, ours, theirs)
        else:
            self._bench.report.add(str(line), ours, theirs, "no proof", ("is proven", False))

    def _confirmed(
        self, time: Timer, line: Line, turn: Stopwatch, rounds: int
    ) -> tuple[Times, Times]:
        """A line that seems slower gets twice as many rounds more, and is judged on them all."""
        ours, theirs = self._in_turns(time, line, turn, rounds)
        if ours.median <= MOST_RATIO * theirs.median:
            return ours, theirs
        more_ours, more_theirs = self._in_turns(time, line, turn, 2 * rounds)
        return Times(ours.seconds + more_ours.seconds), Times(theirs.seconds + more_theirs.seconds)

    def _in_turns(
        self, time: Timer, line: Line, turn: Stopwatch, rounds: int
    ) -> tuple[Times, Times]:
        ours, theirs = (partial(time, worker, line) for worker in self._workers)
        return in_turns(ours, theirs, turn, rounds)

    def _time(self, worker: Worker, line: Line, watch: Stopwatch) -> Times:
        reply = worker.ask(line.task, line.data, line.model, watch, radii=scale.PATH_RADII)
        if "solution" in reply:
            self._answers[worker] = answer_of(reply["solution"], times_of(reply))
        return times_of(reply)

    def _time_alone(
        self, worker: Worker, line: Line, watch: Stopwatch, options: tuple[str, ...] = ()
    ) -> Times:
        """Times the first call in a new JVM with the same classes."""
        with worker.another(*options) as new:
            times = self._time(new, line, watch)
        self._answers[worker] = self._answers.pop(new)
        return times

    def _judge(self, line: Line, ours: Times, theirs: Times, most: float = MOST_RATIO) -> None:
        report = self._bench.report
        if self._answers:
            now, then = (self._answers[worker] for worker in self._workers)
            if not report.agree(str(line), now, replace(then, solver=COMMIT)):
                return
            if then.optimal and not now.optimal:
                report.add(str(line), ours, theirs, "no proof", ("proven, as then", False))
                return
        report.growth(str(line), ours, theirs, most)


def against_release(bench: Bench) -> None:
    """This build against the release b6e7cde"""
    plan = bench.plan
    bench.worker.stop()  # Both JVMs get the same history.
    with Worker(bench.worker.scratch, "-cp", _build()) as release:
        comparison = Comparison(bench, release)
        for side in (bench, replace(bench, worker=release)):
            side.warm_up(Data("zafar", plan.hinge_rows[-1]), HINGE, times=1.5)
            side.warm_up(Data("zafar", *plan.quick_proofs[-1]), EPS, times=1.5)
        for line in {str(line): line for line in _warm_lines(plan)}.values():
            comparison.run(comparison.warm, line)
        comparison.run(comparison.once, Line("wide hinge", plan.wide_data, HINGE))
        for index, (name, data, model) in enumerate(hinge.first_calls(plan)):
            cold = partial(comparison.cold, most=MOST_RATIO if index else FIRST_FIT_RATIO)
            comparison.run(cold, Line(f"first call of {name}", data, model))
        limited = replace(EPS, seconds=plan.limit_seconds / eps.TIME_ODDS)
        for source in plan.sources:
            for size in plan.search_sizes:
                comparison.run(comparison.search, Line("ε search", Data(source, *size), limited))
        if plan.huge_rows:
            for name, model in (("hinge", HINGE), ("ε", EPS)):
                data = Data("zafar", plan.huge_rows)
                comparison.run(comparison.huge, Line(name, data, model, "watchedFit"))
        for features, ladder in plan.ladders.items():
            data = Data("zafar", ladder[-1], features)
            comparison.run(comparison.long_proof, Line("ε proof", data, EPS))
