"""SQLite, DuckDB, PostgreSQL and ONNX Runtime score as the model does.

The cases are those of ServingCases.java. This needs the built jar, and Adult.
"""

import json
import math
import os
import sqlite3
import subprocess
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

import duckdb
import numpy as np
import onnx
import onnxruntime
import postgres
import psycopg
import pytest
from onnxruntime.capi.onnxruntime_pybind11_state import InvalidArgument

ROOT = Path(__file__).resolve().parent.parent
PROGRAMS = ROOT / "checks/src/main/java/io/github/fairdro/checks"
TOLERANCE = 1e-9
CASES = [
    *(
        f"{kind}-{data}"
        for kind in ["linear", "scorecard"]
        for data in ["loans", "adult", "odd-names", "own-missing-words"]
    ),
    *(f"{kind}-label" for kind in ["boolean", "integer", "decimal"]),
    "guaranteed",
    "whole-points",
    "arrays",
    "wide",
]
SQL_TYPES = {
    "STRING": "TEXT",
    "INTEGER": "INTEGER",
    "DOUBLE": "DOUBLE PRECISION",
    "BOOLEAN": "BOOLEAN",
}

Case = dict[str, Any]
Connection = sqlite3.Connection | duckdb.DuckDBPyConnection | psycopg.Connection[Any]


@pytest.fixture(scope="module")
def folder(tmp_path_factory: pytest.TempPathFactory) -> Path:
    out = tmp_path_factory.mktemp("serving")
    classpath = os.pathsep.join([str(ROOT / "toolkit/target/fairdro-all.jar"), str(out)])
    sources = [PROGRAMS / "ServingCases.java", PROGRAMS / "EdgeRows.java"]
    subprocess.run(
        ["javac", "-encoding", "UTF-8", "-d", out, "-cp", classpath, *sources], check=True
    )
    subprocess.run(
        ["java", "-cp", classpath, "io.github.fairdro.checks.ServingCases", out], check=True
    )
    assert {file.stem for file in out.glob("*.json")} == set(CASES)
    return out


@pytest.fixture(scope="module")
def postgres_address() -> Iterator[str]:
    with postgres.server() as address:
        yield address


@pytest.fixture(params=["SQLite", "DuckDB", "PostgreSQL"])
def database(request: pytest.FixtureRequest) -> Iterator[Connection]:
    """An empty database. Nothing is committed to PostgreSQL, so it is empty for the next test."""
    connect = {
        "SQLite": lambda: sqlite3.connect(":memory:"),
        "DuckDB": lambda: duckdb.connect(config={"autoinstall_known_extensions": False}),
        "PostgreSQL": lambda: psycopg.connect(request.getfixturevalue("postgres_address")),
    }
    with closing(connect[request.param]()) as connection:
        yield connection


def read(folder: Path, name: str) -> Case:
    case = json.loads((folder / f"{name}.json").read_text("utf-8"))
    return case | {"sql": (folder / f"{name}.sql").read_text("utf-8")}


def column(case: Case, name: str) -> dict[str, Any]:
    return next(each for each in case["columns"] if each["name"] == name)


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def select(database: Connection, case: Case) -> tuple[list[str], list[tuple[Any, ...]]]:
    """Loads the rows, runs the query as it is, and returns its column names and rows in order."""
    table = quoted(case["table"])
    place = {"name": "place", "type": "INTEGER", "values": list(range(len(case["scores"])))}
    columns = [place, *case["columns"]]
    types = ", ".join(f"{quoted(each['name'])} {SQL_TYPES[each['type']]}" for each in columns)
    database.execute(f"CREATE TABLE {table} ({types})")
    rows = list(zip(*(each["values"] for each in columns), strict=True))
    if isinstance(database, psycopg.Connection):
        with database.cursor().copy(f"COPY {table} FROM STDIN") as copy:
            for row in rows:
                copy.write_row(row)
    elif isinstance(database, sqlite3.Connection):
        database.executemany(f"INSERT INTO {table} VALUES ({','.join('?' * len(columns))})", rows)
    else:
        lists = ", ".join(f"UNNEST(CAST(? AS {SQL_TYPES[each['type']]}[]))" for each in columns)
        database.execute(f"INSERT INTO {table} SELECT {lists}", [c["values"] for c in columns])
    cursor = database.execute(case["sql"])
    names = [each[0] for each in cursor.description]
    assert names[:-2] == [each["name"] for each in columns]
    return names[-2:], sorted(cursor.fetchall(), key=lambda row: row[0])


def assert_agrees(case: Case, scores: list[float], predictions: list[Any]) -> None:
    assert len(set(case["predictions"])) == 2, "a constant classifier would show little"
    np.testing.assert_allclose(scores, case["scores"], rtol=0, atol=TOLERANCE)
    assert predictions == case["predictions"]


def assert_query_agrees(database: Connection, case: Case) -> list[str]:
    names, rows = select(database, case)
    assert all(isinstance(row[-2], float) for row in rows)
    assert_agrees(case, [row[-2] for row in rows], [row[-1] for row in rows])
    return names


def output_names(name: str) -> list[str]:
    return ["score 2", "prediction 2"] if name.endswith("odd-names") else ["score", "prediction"]


@pytest.mark.parametrize("name", CASES)
def test_a_database_scores_as_the_model_does(folder: Path, database: Connection, name: str) -> None:
    assert assert_query_agrees(database, read(folder, name)) == output_names(name)


def test_the_card_of_whole_points_has_rows_exactly_on_the_boundary(folder: Path) -> None:
    assert 0 in read(folder, "whole-points")["scores"]


@pytest.mark.parametrize(
    ("kind", "missing"), [("DOUBLE", math.nan), ("STRING", ""), ("STRING", "NA")]
)
def test_nan_and_the_texts_of_an_imported_file_are_missing_numbers(
    folder: Path, database: Connection, kind: str, missing: object
) -> None:
    case = read(folder, "linear-loans")
    income = column(case, "income")
    assert None in income["values"]
    stored = (lambda value: f"{value:.17e}") if kind == "STRING" else float
    values = [missing if value is None else stored(value) for value in income["values"]]
    income.update(type=kind, values=values)
    assert_query_agrees(database, case)


@pytest.mark.parametrize("value", [None, math.inf])
def test_a_row_that_the_model_refuses_gets_no_answer(
    folder: Path, database: Connection, value: float | None
) -> None:
    case = read(folder, "arrays")
    column(case, "x2")["values"][0] = value
    _, rows = select(database, case)
    assert rows[0][-2:] == (None, None)
    assert [row[-1] for row in rows[1:]] == case["predictions"][1:]
    with pytest.raises(InvalidArgument, match="every row needs a finite score"):
        run_onnx(folder / "arrays.onnx", case)


@pytest.mark.parametrize("text", ["1.234,5", "65%", "many"])
def test_a_text_that_is_no_plain_number_gets_no_answer(
    folder: Path, database: Connection, text: str
) -> None:
    case = read(folder, "arrays")
    x2 = column(case, "x2")
    x2.update(type="STRING", values=[text, *(f"{value:.17e}" for value in x2["values"][1:])])
    _, rows = select(database, case)
    assert rows[0][-2:] == (None, None)
    assert [row[-1] for row in rows[1:]] == case["predictions"][1:]


def test_a_column_that_is_not_there_is_an_error(folder: Path, database: Connection) -> None:
    case = read(folder, "linear-loans")
    case["columns"].remove(column(case, "housing"))
    with pytest.raises((sqlite3.Error, duckdb.Error, psycopg.Error), match="housing"):
        select(database, case)


def run_onnx(file: Path, case: Case) -> dict[str, list[Any]]:
    inputs = {}
    for name in case["features"]:
        values = column(case, name)["values"]
        if name in case["categorical"]:
            texts = [
                "" if v is None else v if isinstance(v, str) else json.dumps(v) for v in values
            ]
            inputs[name] = np.array(texts, dtype=object)
        else:
            inputs[name] = np.array(values, dtype=np.float64)
    session = onnxruntime.InferenceSession(file, providers=["CPUExecutionProvider"])
    assert [each.name for each in session.get_inputs()] == case["features"]
    assert session.get_outputs()[0].type == "tensor(double)"
    outputs = zip(session.get_outputs(), session.run(None, inputs), strict=True)
    return {output.name: values.tolist() for output, values in outputs}


@pytest.mark.parametrize("name", CASES)
def test_onnx_runtime_scores_as_the_model_does(folder: Path, name: str) -> None:
    case, file = read(folder, name), folder / f"{name}.onnx"
    onnx.checker.check_model(file, full_check=True)
    outputs = run_onnx(file, case)
    assert list(outputs) == output_names(name)
    assert_agrees(case, *outputs.values())


@pytest.mark.parametrize("name", CASES)
def test_both_exports_state_what_is_promised(folder: Path, name: str) -> None:
    case = read(folder, name)
    metadata = {each.key: each.value for each in onnx.load(folder / f"{name}.onnx").metadata_props}
    comment = case["sql"].split("\nSELECT t.*")[0]
    assert all(line.startswith("-- ") for line in comment.splitlines())
    assert ("guarantee" in metadata) == (name == "guaranteed")
    for key in ("certificate", "guarantee"):
        assert metadata.get(key, "") == case[key]
        assert case[key].replace("\n", " ") in comment
