"""HiGHS on an exported program. Reading the file is not timed."""

import re
from pathlib import Path
from time import perf_counter

import highspy

from driver.timing import PEER_TOLERANCE, Answer, Times, fastest

Options = dict[str, str | float]

# Crossover only turns the optimum into a vertex, which nobody here asks for.
INTERIOR_POINT: Options = {
    "solver": "ipm",
    "run_crossover": "off",
    "ipm_optimality_tolerance": PEER_TOLERANCE,
}
LP_METHODS: dict[str, Options] = {
    "dualised interior point": {**INTERIOR_POINT, "ipx_dualize_strategy": 1},
    "interior point": INTERIOR_POINT,
    "simplex": {"solver": "simplex"},
}


def _load(file: Path, options: Options) -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.silent()
    for name, value in options.items():
        if highs.setOptionValue(name, value) != highspy.HighsStatus.kOk:
            raise ValueError(f"HiGHS refuses the option {name} = {value}.")
    if highs.readModel(str(file)) == highspy.HighsStatus.kError:
        raise ValueError(f"HiGHS cannot read {file}.")
    return highs


def _run(highs: highspy.Highs) -> Times:
    start = perf_counter()
    highs.run()
    return Times((perf_counter() - start,))


def _is_optimal(highs: highspy.Highs) -> bool:
    return highs.getModelStatus() == highspy.HighsModelStatus.kOptimal


def _solve_lp(file: Path, method: str, seconds: float) -> Answer:
    highs = _load(file, {**LP_METHODS[method], "time_limit": seconds})
    times = _run(highs)
    value = highs.getInfo().objective_function_value
    return Answer(f"HiGHS {method}", times, _is_optimal(highs), value, value)


def solve_lp(file: Path) -> Answer:
    """The answer of the fastest method."""
    return fastest(LP_METHODS, lambda method, limit: _solve_lp(file, method, limit))


def _constant(file: Path, intercept: float, threads: int) -> highspy.Highs:
    """The program, solved with this intercept and every weight (w0_…, w1_…) held at 0."""
    highs = _load(file, {"threads": threads})
    for column, name in enumerate(highs.getLp().col_names_):
        if name == "b":
            highs.changeColBounds(column, intercept, intercept)
        elif re.match(r"w\d+_", name):
            highs.changeColBounds(column, 0, 0)
    highs.run()
    return highs


def solve_milp(file: Path, seconds: float, threads: int = 0) -> Answer:
    """The best objective and bound within a time limit. With 0 threads, HiGHS picks their number.

    HiGHS is given a constant classifier to improve, since alone it may find no feasible point.
    """
    highs = _load(file, {"mip_rel_gap": 0.0, "time_limit": seconds, "threads": threads})
    constants = (_constant(file, intercept, threads) for intercept in (-1, 1))
    highs.setSolution(min(constants, key=highspy.Highs.getObjectiveValue).getSolution())
    times = _run(highs)
    info = highs.getInfo()
    return Answer(
        "HiGHS", times, _is_optimal(highs), info.objective_function_value, info.mip_dual_bound
    )
