"""Runs a notebook on the Java kernel, within what Binder offers."""

import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from multiprocessing.queues import SimpleQueue
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

import nbformat
import psutil
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError
from outputs import Notebook, failures, read

BINDER_JVM = "-Xmx1200m -XX:+UseSerialGC -XX:ActiveProcessorCount=1"
# Binder's 2 GB, less room for JupyterLab.
MOST_BYTES = 1700 * 2**20
# Long enough for any quick setting on a busy machine; it only ends a cell that hangs.
CELL_SECONDS = 1800


@dataclass
class Run:
    """An executed notebook, and what its kernel used."""

    notebook: Notebook
    faults: list[str] = field(default_factory=list)
    cpu_seconds: float = 0
    peak_bytes: int = 0

    def measure(self, **_: Any) -> None:
        """Reads the kernel's processes. Java seldom gives memory back within a cell."""
        processes = psutil.Process().children(recursive=True)
        try:
            self.cpu_seconds = sum(sum(each.cpu_times()[:2]) for each in processes)
            resident = sum(each.memory_info().rss for each in processes)
        except psutil.NoSuchProcess:
            return
        self.peak_bytes = max(self.peak_bytes, resident)


def workers(most: int) -> ProcessPoolExecutor:
    """Returns processes that each keep to a core of their own, where the system can do so."""
    process = psutil.Process()
    cores = process.cpu_affinity() if hasattr(process, "cpu_affinity") else [0]
    load = dict(enumerate(psutil.cpu_percent(interval=0.2, percpu=True)))
    count = min(most, len(cores), max(1, psutil.virtual_memory().available // MOST_BYTES))
    free: SimpleQueue[int] = multiprocessing.SimpleQueue()
    for core in sorted(cores, key=lambda core: load.get(core, 0))[:count]:
        free.put(core)
    return ProcessPoolExecutor(count, initializer=_take_core, initargs=(free,))


def _take_core(free: "SimpleQueue[int]") -> None:
    process = psutil.Process()
    if hasattr(process, "cpu_affinity"):
        process.cpu_affinity([free.get()])


def execute(path: Path, *, limited: bool) -> Run:
    """Executes the cells up to the first that fails."""
    notebook = read(path)
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"])
        if cell["cell_type"] == "code":
            cell["outputs"] = []
    run = Run(nbformat.from_dict(notebook))  # type: ignore[no-untyped-call]
    if limited:
        _execute(run, path, {"JJAVA_JVM_OPTS": BINDER_JVM}, CELL_SECONDS)
        if run.peak_bytes > MOST_BYTES:
            run.faults.append("the kernel needs more memory than Binder has")
    else:
        _execute(run, path, {}, None)
    return run


def _execute(run: Run, path: Path, env: dict[str, str], timeout: int | None) -> None:
    client = NotebookClient(
        run.notebook,  # type: ignore[arg-type]
        kernel_name="java",
        timeout=timeout,
        startup_timeout=300,
        record_timing=False,
        on_cell_executed=run.measure,
        resources={"metadata": {"path": str(path.parent)}},
    )
    with TemporaryFile("w+") as log:
        try:
            client.execute(env=os.environ | env, stdout=log, stderr=log)
        except CellExecutionError as error:
            run.faults += failures(run.notebook) or [str(error)]
        except CellTimeoutError as error:
            run.faults.append(str(error))
        except RuntimeError as error:
            log.seek(0)
            run.faults.append(f"the kernel stopped: {error}\n{log.read()[-2000:]}")
