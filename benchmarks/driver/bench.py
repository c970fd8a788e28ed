"""What every section works with."""

from dataclasses import dataclass, replace

from driver.cases import Data, Model
from driver.plan import Plan
from driver.report import Report
from driver.worker import Fit, Stopwatch, Worker


@dataclass(frozen=True)
class Bench:
    plan: Plan
    worker: Worker
    report: Report
    # A regular expression for the lines of the section "release".
    cases: str = ""

    @property
    def patient(self) -> Stopwatch:
        """For tasks of a second or more, which need longer to be run several times."""
        watch = self.plan.stopwatch
        return replace(watch, budget=3 * watch.budget, most_runs=min(watch.most_runs, 7))

    def warm_up(self, data: Data, model: Model, times: float = 4) -> None:
        """Lets the JIT compile an engine, which takes longer than one case's own warm-up."""
        watch = self.plan.stopwatch
        self.worker.fit(data, model, Stopwatch(times * watch.warm_up, 0, 1))

    def optimum(self, data: Data, model: Model, watch: Stopwatch | None = None) -> Fit:
        """Times a hinge fit, which has to be OPTIMAL."""
        fit = self.worker.fit(data, model, watch or self.plan.stopwatch)
        problem = f"the hinge fit ended {fit.objective - fit.bound:.1e} above its bound"
        self.report.require(fit.optimal, str(data), problem)
        return fit
