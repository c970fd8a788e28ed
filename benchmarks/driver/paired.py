"""Times two tasks in turns, so that a change in the machine's speed hits both alike."""

from collections.abc import Callable
from dataclasses import replace

from driver.timing import Times
from driver.worker import Stopwatch

Task = Callable[[Stopwatch], Times]


def in_turns(first: Task, second: Task, turn: Stopwatch, rounds: int) -> tuple[Times, Times]:
    """Runs them in the order A B, B A, A B, and so on. Only the first round warms up."""
    tasks = (first, second)
    seconds: tuple[list[float], list[float]] = ([], [])
    for index in range(rounds):
        watch = replace(turn, warm_up=0) if index else turn
        for side in (1, 0) if index % 2 else (0, 1):
            seconds[side].extend(tasks[side](watch).seconds)
    return Times(tuple(seconds[0])), Times(tuple(seconds[1]))
