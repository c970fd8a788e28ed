"""HiGHS reads the exported LP and MPS files and reaches the default engines' optimum.

The cases are those of SmallCase.java, so this needs the jar and test classes of `mvn verify`.
"""

import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

import highspy
import pytest

TARGET = Path(__file__).resolve().parent.parent / "toolkit" / "target"

# HiGHS meets constraints to 1e-7 and takes a binary within 1e-6 of 0 or 1 as whole.
TOLERANCE = 1e-6

# Programs with a cone (the L2 norm, uncertain shares) are not exported.
PROGRAMS = ["hinge", "hinge_flips", "eps", "eps_flips"]


@dataclass(frozen=True)
class Case:
    stem: Path
    status: str
    optimum: float
    variables: int
    constraints: int


@pytest.fixture(scope="module")
def cases(tmp_path_factory: pytest.TempPathFactory) -> list[Case]:
    folder = tmp_path_factory.mktemp("exported programs")
    classpath = os.pathsep.join(str(TARGET / name) for name in ["fairdro-all.jar", "test-classes"])
    command = ["java", "-cp", classpath, "io.github.fairdro.ExportedCases", str(folder)]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    return [
        Case(folder / name, status, float(optimum), int(variables), int(constraints))
        for name, status, optimum, variables, constraints in (
            line.split(",") for line in output.splitlines()
        )
    ]


def read(file: Path) -> highspy.Highs:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    assert highs.readModel(str(file)) == highspy.HighsStatus.kOk, file.name
    return highs


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
@pytest.mark.parametrize("program", PROGRAMS)
def test_highs_reaches_our_optimum(cases: list[Case], program: str, suffix: str) -> None:
    chosen = [case for case in cases if case.stem.name.split("-")[0] == program]
    assert chosen
    for case in chosen:
        name = case.stem.name
        highs = read(case.stem.with_suffix(suffix))
        assert (highs.getNumCol(), highs.getNumRow()) == (case.variables, case.constraints), name
        highs.run()
        assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal, name
        assert case.status == "OPTIMAL", name
        assert highs.getObjectiveValue() == pytest.approx(case.optimum, abs=TOLERANCE), name


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
def test_weights_keep_recognisable_names(cases: list[Case], suffix: str) -> None:
    (case,) = [case for case in cases if case.stem.name == "hinge-odd_names"]
    names = set(read(case.stem.with_suffix(suffix)).getLp().col_names_)
    assert {"w0_age_en_annees", "w1_age_en_annees", "b"} <= names
    assert any(name.endswith("ville_natale_Sao_Paulo") for name in names)
