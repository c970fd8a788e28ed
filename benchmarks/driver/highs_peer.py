"""HiGHS on an exported program. Reading the file is not timed."""

import math
from pathlib import Path
from time import perf_counter

import highspy

from driver.timing import Answer, Times, fastest

Options = dict[str, str | float]

# Crossover only turns the optimum into a vertex, which nobody here asks for.
LP_METHODS: dict[str, Options] = {
    "interior point, dualised": {
        "solver": "ipm",
        "run_crossover": "off",
        "ipx_dualize_strategy": 1,
    },
    "interior point": {"solver": "ipm", "run_crossover": "off"},
    "simplex": {"solver": "simplex"},
}


def _run(file: Path, options: Options, seconds: float) -> tuple[highspy.Highs, Times]:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.silent()
    for name, value in {**options, "time_limit": seconds}.items():
        if highs.setOptionValue(name, value) != highspy.HighsStatus.kOk:
            raise ValueError(f"HiGHS refuses the option {name} = {value}.")
    if highs.readModel(str(file)) == highspy.HighsStatus.kError:
        raise ValueError(f"HiGHS cannot read {file}.")
    start = perf_counter()
    highs.run()
    return highs, Times((perf_counter() - start,))


def _is_optimal(highs: highspy.Highs) -> bool:
    return highs.getModelStatus() == highspy.HighsModelStatus.kOptimal


def _solve_lp(file: Path, method: str, seconds: float) -> Answer:
    highs, times = _run(file, LP_METHODS[method], seconds)
    value = highs.getInfo().objective_function_value
    return Answer(f"HiGHS {method}", times, _is_optimal(highs), value, value)


def solve_lp(file: Path) -> Answer:
    """The answer of the fastest method."""
    return fastest(LP_METHODS, lambda method, limit: _solve_lp(file, method, limit))


def solve_milp(file: Path, seconds: float) -> Answer:
    """The best objective and bound within a time limit."""
    highs, times = _run(file, {"mip_rel_gap": 0.0}, seconds)
    info = highs.getInfo()
    found = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
    objective = info.objective_function_value if found else math.inf
    return Answer("HiGHS", times, _is_optimal(highs), objective, info.mip_dual_bound)
