"""What a notebook keeps of its outputs, and what no output may hold."""

import html
import json
import re
from pathlib import Path
from typing import Any

Notebook = dict[str, Any]

ANSI = re.compile(r"\x1b\[[0-9;]*m")
METADATA = {
    "kernelspec": {"display_name": "Java (jjava)", "language": "java", "name": "java"},
    "language_info": {
        "codemirror_mode": "java",
        "file_extension": ".jshell",
        "mimetype": "text/x-java-source",
        "name": "Java",
        "pygments_lexer": "java",
    },
}
FORBIDDEN = {
    "a stack trace": r"\bat [\w.$#/]+\([\w .]*:\d+\)|\bjava\.[\w.]+(Exception|Error)\b",
    "a warning": r"\bWARN(ING)?\b|\bSLF4J\b|(?m:^\s*[Ww]arning:)",
    "an object hash": r"[\w$;\]]@[0-9a-f]{5,8}\b(?!\.\w)|\$\$Lambda",
    "a local path": r"(?<![\w.])/(home|Users|root|tmp|var|private)/\w|\b[A-Z]:\\\w",
}


def read(path: Path) -> Notebook:
    try:
        notebook: Notebook = json.loads(path.read_text(encoding="utf-8"))
    except ValueError as error:
        raise SystemExit(f"{path.name} is not a notebook: {error}") from error
    return notebook


def tidied(notebook: Notebook) -> Notebook:
    """Returns a copy without what differs from run to run, its text split as Jupyter does."""
    cells = []
    count = 0
    for number, cell in enumerate(notebook["cells"]):
        kept = {
            "cell_type": cell["cell_type"],
            "id": cell.get("id", f"cell-{number}"),
            "metadata": {k: v for k, v in cell["metadata"].items() if k in ("tags", "jupyter")},
            "source": _lines(cell["source"]),
        }
        if "attachments" in cell:
            kept["attachments"] = cell["attachments"]
        if cell["cell_type"] == "code":
            count += 1
            kept["execution_count"] = count
            kept["outputs"] = _tidied_outputs(cell["outputs"])
        cells.append(kept)
    return {"cells": cells, "metadata": METADATA, "nbformat": 4, "nbformat_minor": 5}


def is_folded(cell: dict[str, Any]) -> bool:
    """Tells whether JupyterLab shows only the first line of the cell's code."""
    return bool(cell["metadata"].get("jupyter", {}).get("source_hidden"))


def _lines(text: str | list[str]) -> list[str]:
    return "".join(text).splitlines(keepends=True)


def _tidied_outputs(outputs: list[dict[str, Any]]) -> list[dict[str, Any]]:
    kept: list[dict[str, Any]] = []
    for output in map(dict, outputs):
        output.pop("transient", None)
        if "data" in output:
            data = dict(output["data"])
            if "text/html" in data:  # The kernel repeats the HTML as plain text.
                data = {"text/html": data["text/html"]}
            output["data"] = {
                kind: _lines(value) if kind.startswith("text/") else value
                for kind, value in data.items()
            }
        if output["output_type"] == "stream":
            same = bool(kept) and kept[-1].get("name") == output["name"]
            before = kept.pop()["text"] if same else []
            output["text"] = _lines([*before, *output["text"]])
        kept.append(output)
    return kept


def visible_text(output: dict[str, Any]) -> str:
    """Returns what a reader sees of an output."""
    data = output.get("data", {})
    if "text/html" in data:
        markup = "".join(data["text/html"])
        return html.unescape(re.sub(r"(?s)<script.*?</script>|<[^>]*>", " ", markup))
    text = output.get("text") or data.get("text/plain", "")
    return ANSI.sub("", "".join(text) or "\n".join(output.get("traceback", [])))


def failures(notebook: Notebook) -> list[str]:
    """Returns each failed cell with its error, without the kernel's own stack frames."""
    return [
        f"this cell fails:\n{''.join(cell['source'])}\n-----\n"
        + re.sub(r"(?m)^\s*at (org\.dflib|java\.base|jdk\.).*\n?", "", visible_text(output))
        for cell in notebook["cells"]
        for output in cell.get("outputs", [])
        if output["output_type"] == "error"
    ]


def faults(notebook: Notebook, checkout: Path) -> list[str]:
    """Returns one sentence for each thing in the outputs that a reader should not meet."""
    found = []
    patterns = FORBIDDEN | {"the checkout's path": re.escape(f"{checkout}/")}
    for cell in notebook["cells"]:
        for output in cell.get("outputs", []):
            if output["output_type"] == "error":
                continue  # The run reports it.
            where = f"cell {cell['execution_count']}"
            text = visible_text(output)
            if output.get("name") == "stderr":
                found.append(f"{where} writes to the error stream: {text[:200]}")
            for what, pattern in patterns.items():
                if match := re.search(pattern, text):
                    near = text[max(0, match.start() - 40) : match.end() + 40]
                    found.append(f"{where} shows {what}: {near.strip()}")
    return found
