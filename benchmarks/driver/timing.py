"""Repeated timings, and what a solver answered."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from statistics import median

# A peer is run again until it has had this many seconds or runs.
PEER_SECONDS = 4.0
PEER_RUNS = 5

# The longest that a peer may take over a convex program.
PEER_LIMIT_SECONDS = 120.0

# Peers may stop at the gap at which FairDRO does, which is looser than their defaults.
PEER_TOLERANCE = 1e-7


def rounded(value: float) -> str:
    """Three significant digits, without an exponent."""
    return f"{float(f'{value:.3g}'):,g}"


@dataclass(frozen=True)
class Times:
    """The seconds of each run of one task."""

    seconds: tuple[float, ...]

    @property
    def median(self) -> float:
        return median(self.seconds)

    def __str__(self) -> str:
        scale, unit = (1e3, "ms") if self.median < 1 else (1.0, "s")
        low, middle, high = (
            rounded(scale * value) for value in (min(self.seconds), self.median, max(self.seconds))
        )
        runs = len(self.seconds)
        return f"{middle} {unit}" + (f" ({low}–{high}, n={runs})" if runs > 1 else "")


@dataclass(frozen=True)
class Answer:
    """A solver's best objective and lower bound, and whether it calls them optimal."""

    solver: str
    times: Times
    optimal: bool
    objective: float
    bound: float


def fastest(methods: Iterable[str], solve: Callable[[str, float], Answer]) -> Answer:
    """Tries each of a peer's methods, cut off at the best time so far, and repeats the best."""
    answers: dict[str, Answer] = {}
    for method in methods:
        finished = [answer.times.median for answer in answers.values() if answer.optimal]
        answers[method] = solve(method, min(finished, default=PEER_LIMIT_SECONDS))
    best = min(answers, key=lambda m: (not answers[m].optimal, answers[m].times.median))
    seconds = answers[best].times.seconds
    while len(seconds) < PEER_RUNS and sum(seconds) < PEER_SECONDS:
        seconds += solve(best, PEER_LIMIT_SECONDS).times.seconds
    return replace(answers[best], times=Times(seconds))
