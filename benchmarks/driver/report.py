"""The table of results, which is written again after every row."""

import json
from dataclasses import asdict, astuple, dataclass
from pathlib import Path

from driver.timing import Answer, Times, rounded

# Each solver stops at a gap near 1e-7 or below; the reference optima are held to the same 1e-6.
AGREEMENT = 1e-6


@dataclass(frozen=True)
class Row:
    case: str
    ours: str
    other: str
    result: str
    target: str
    verdict: str


@dataclass(frozen=True)
class Point:
    """One mark of the chart."""

    solver: str
    rows: int
    seconds: float


def consistent(ours: Answer, peer: Answer) -> bool:
    """Whether neither bound is above the other's objective; for two optima, whether they agree."""
    return ours.bound <= peer.objective + AGREEMENT and peer.bound <= ours.objective + AGREEMENT


class Report:
    """Collects rows. A missed target is a result; a fault makes the run fail."""

    def __init__(self, folder: Path, preamble: str, judges_targets: bool) -> None:
        self.folder = folder
        self.faults: list[str] = []
        self.points: list[Point] = []
        self._preamble = preamble
        self._judges_targets = judges_targets
        self._sections: dict[str, list[Row]] = {}
        self._rows: list[Row] = []

    def begin(self, section: str) -> None:
        print(f"\n{section}", flush=True)
        self._rows = self._sections.setdefault(section, [])

    def add(
        self,
        case: str,
        ours: object,
        other: object = "",
        result: str = "",
        target: tuple[str, bool] | None = None,
    ) -> None:
        """Adds a row. A target is its wording and whether it is met."""
        wording, verdict = "", ""
        if target and self._judges_targets:
            wording, verdict = target[0], "met" if target[1] else "**missed**"
        self._append(Row(case, str(ours), str(other), result, wording, verdict))

    def require(self, holds: bool, case: str, problem: str) -> bool:
        """Records a fault unless a check holds."""
        if not holds:
            self.fault(case, problem)
        return holds

    def fault(self, case: str, problem: str) -> None:
        self.faults.append(f"{case}: {problem}")
        self._append(Row(case, "", "", problem, "", "**fault**"))

    def agree(self, case: str, ours: Answer, peer: Answer) -> bool:
        return self.require(
            consistent(ours, peer),
            case,
            f"the optimum is in [{ours.bound:.9f}, {ours.objective:.9f}] for {ours.solver}"
            f" but in [{peer.bound:.9f}, {peer.objective:.9f}] for {peer.solver}",
        )

    def race(self, case: str, ours: Answer, peer: Answer, times: int | None) -> bool:
        """Compares times, but only those of two optima that agree."""
        for answer in (ours, peer):
            problem = f"{answer.solver} reached no optimum in {answer.times}"
            if not self.require(answer.optimal, case, problem):
                return False
        if not self.agree(case, ours, peer):
            return False
        ratio = peer.times.median / ours.times.median
        self.add(
            case,
            ours.times,
            f"{peer.solver}: {peer.times}",
            f"{rounded(ratio)}× as fast",
            (f"{times}×", ratio >= times) if times else None,
        )
        return True

    def growth(self, case: str, large: Times, small: Times, most: float) -> None:
        """Compares two of our own times."""
        ratio = large.median / small.median
        result = f"{rounded(ratio)}× the time"
        self.add(case, large, small, result, (f"at most {most}×", ratio <= most))

    def _append(self, row: Row) -> None:
        print("  " + " | ".join(cell for cell in astuple(row) if cell), flush=True)
        self._rows.append(row)
        self.save()

    def save(self) -> None:
        lines = [self._preamble]
        for section, rows in self._sections.items():
            lines += ["", f"## {section}", ""]
            lines += ["| case | FairDRO | against | result | target | |", "| --- " * 6 + "|"]
            lines += ["| " + " | ".join(astuple(row)) + " |" for row in rows]
        (self.folder / "results.md").write_text("\n".join(lines) + "\n", "utf-8")
        points = json.dumps([asdict(point) for point in self.points], indent=1)
        (self.folder / "points.json").write_text(points, "utf-8")
