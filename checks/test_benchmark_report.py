"""The benchmark compares times only where the answers agree, and fails otherwise."""

import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).parent.parent / "benchmarks"))

from driver.report import Report
from driver.timing import Answer, Times, fastest

OURS = Answer("FairDRO", Times((0.01, 0.02, 0.09)), True, 0.5, 0.5)


def peer(objective: float, bound: float, optimal: bool = True, seconds: float = 1) -> Answer:
    return Answer("Peer", Times((seconds,)), optimal, objective, bound)


@pytest.fixture
def report(tmp_path: Path) -> Report:
    report = Report(tmp_path, "", judges_targets=True)
    report.begin("section")
    return report


@pytest.mark.parametrize(("target", "verdict"), [(50, "| met |"), (51, "| **missed** |")])
def test_equal_optima_give_the_ratio_of_medians(report: Report, target: int, verdict: str) -> None:
    report.race("case", OURS, peer(0.5, 0.5), target)
    table = (report.folder / "results.md").read_text("utf-8")
    assert "50× as fast" in table
    assert verdict in table
    assert not report.faults


@pytest.mark.parametrize(
    "other",
    [
        peer(0.500002, 0.500002),
        peer(0.499998, 0.499998),
        peer(float("nan"), float("nan")),
        peer(0.5, 0.5, optimal=False),
    ],
)
def test_anything_else_is_a_fault_without_a_ratio(report: Report, other: Answer) -> None:
    report.race("case", OURS, other, 10)
    assert len(report.faults) == 1
    assert "as fast" not in (report.folder / "results.md").read_text("utf-8")


def test_an_unfinished_search_has_to_bracket_our_optimum(report: Report) -> None:
    assert report.agree("case", OURS, peer(0.6, 0.4, optimal=False))
    assert not report.agree("case", OURS, peer(0.45, 0.4, optimal=False))
    assert not report.agree("case", OURS, peer(0.6, 0.55, optimal=False))


def test_a_peer_gets_its_fastest_method_that_finishes() -> None:
    needs = {"slow": 9.0, "quick": 5.0, "slowest": 30.0}
    limits = []

    def solve(method: str, limit: float) -> Answer:
        limits.append(limit)
        return peer(0.5, 0.5, needs[method] <= limit, min(needs[method], limit))

    answer = fastest(needs, solve)
    assert (answer.optimal, answer.times.median) == (True, 5)
    assert limits[1:] == [9, 5]
