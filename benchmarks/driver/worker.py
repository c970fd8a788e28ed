"""The Java process in which FairDRO is measured."""

import json
import select
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from driver.cases import HINGE, Data, Model
from driver.timing import Answer, Times

MAIN_CLASS = "io.github.fairdro.benchmark.Worker"

# No task of the full run comes near this; it keeps a stuck one from holding up the others.
PATIENCE_SECONDS = 240


class WorkerError(Exception):
    """A task threw, ran out of memory or did not end."""


class WorkerTimeout(WorkerError):
    """A task did not end, and its JVM was stopped."""


@dataclass(frozen=True)
class Stopwatch:
    """Seconds of untimed runs, then timed runs until the budget or their number is used up."""

    warm_up: float
    budget: float
    most_runs: int

    def as_json(self) -> dict[str, float]:
        return {"warmUp": self.warm_up, "budget": self.budget, "mostRuns": self.most_runs}


ONCE = Stopwatch(warm_up=0, budget=0, most_runs=1)


@dataclass(frozen=True)
class Fit(Answer):
    weights: tuple[float, ...]
    intercept: float
    train_gap: float
    test_gap: float
    test_accuracy: float


@dataclass(frozen=True)
class Rows:
    """Encoded features, groups from 0 and labels of ±1."""

    x: NDArray[np.float64]
    group: NDArray[np.int64]
    label: NDArray[np.int64]


def settings_of(value: Data | Model) -> dict[str, Any]:
    """The release's worker would refuse the fields that came after it, even as nulls."""
    return {name: field for name, field in asdict(value).items() if field is not None}


def times_of(reply: dict[str, Any]) -> Times:
    return Times(tuple(reply["seconds"]))


def answer_of(solution: dict[str, Any], times: Times) -> Answer:
    optimal = solution["status"] == "OPTIMAL"
    return Answer("FairDRO", times, optimal, solution["objective"], solution["bound"])


class Worker:
    """One JVM, started at the first request. It finds its classes through CLASSPATH."""

    def __init__(self, scratch: Path, *java_options: str) -> None:
        self.scratch = scratch
        self._options = java_options
        self._patience: float = PATIENCE_SECONDS
        self._process: subprocess.Popen[str] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def another(self, *java_options: str) -> "Worker":
        """A new JVM with this one's options, and more."""
        return Worker(self.scratch, *self._options, *java_options)

    @contextmanager
    def patience(self, seconds: float) -> Iterator[None]:
        self._patience = seconds
        try:
            yield
        finally:
            self._patience = PATIENCE_SECONDS

    def stop(self) -> None:
        if self._process:
            self._process.kill()
            self._process.communicate()
            self._process = None

    def send(self, request: dict[str, object]) -> dict[str, Any]:
        command = ["java", "-Djava.awt.headless=true", *self._options, MAIN_CLASS]
        self._process = process = self._process or subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8"
        )
        assert process.stdin and process.stdout
        print(json.dumps(request), file=process.stdin, flush=True)
        ready, _, _ = select.select([process.stdout], [], [], self._patience)
        line = process.stdout.readline() if ready else ""
        if not line:
            self.stop()
            if ready:
                raise WorkerError(f"The JVM ended on {request}.")
            raise WorkerTimeout(f"The JVM took over {self._patience:g} s on {request}.")
        reply: dict[str, Any] = json.loads(line)
        if "error" in reply:
            raise WorkerError(reply["error"])
        return reply

    def ask(
        self,
        task: str,
        data: Data,
        model: Model = HINGE,
        stopwatch: Stopwatch = ONCE,
        **more: object,
    ) -> dict[str, Any]:
        watch = stopwatch.as_json()
        request = {"data": settings_of(data), "model": settings_of(model), "stopwatch": watch}
        return self.send({"task": task, **request, **more})

    def fit(self, data: Data, model: Model, stopwatch: Stopwatch) -> Fit:
        reply = self.ask("fit", data, model, stopwatch)
        return Fit(
            **vars(answer_of(reply["solution"], times_of(reply))),
            weights=tuple(reply["weights"]),
            intercept=reply["intercept"],
            train_gap=float(reply["trainGap"]),
            test_gap=float(reply["testGap"]),
            test_accuracy=reply["testAccuracy"],
        )

    def program(self, data: Data, model: Model) -> Path:
        """Writes the paper's program as an LP file, which lasts until the next call."""
        file = self.scratch / "program.lp"
        self.ask("program", data, model, file=str(file))
        return file

    def rows(self, data: Data) -> tuple[Rows, Rows]:
        """The training and the test rows, bit for bit as FairDRO sees them."""
        file = self.scratch / "rows.bin"
        shape = self.ask("rows", data, file=str(file))
        table = np.fromfile(file, ">f8").reshape(-1, shape["features"] + 2)
        train, test = (
            Rows(
                part[:, 2:].astype(np.float64),
                part[:, 0].astype(np.int64),
                part[:, 1].astype(np.int64),
            )
            for part in np.split(table, [shape["trainRows"]])
        )
        return train, test
