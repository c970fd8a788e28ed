"""Decisions agrees with Fairlearn, SciPy and ProPublica on COMPAS's own decile scores.

Our side is CompasAudits.java. This needs the built jar, and the COMPAS file in FAIRDRO_DATA.
"""

import os
import subprocess
from pathlib import Path

import pandas as pd
import pytest
from fairlearn import metrics
from scipy.stats import binomtest
from sklearn.metrics import accuracy_score

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = ROOT / "checks/src/main/java/io/github/fairdro/checks/CompasAudits.java"
THRESHOLD = 5
GROUPINGS = ["race", "sex-age"]
RATES = {
    "selection rate": metrics.selection_rate,
    "true-positive rate": metrics.true_positive_rate,
    "false-positive rate": metrics.false_positive_rate,
}

# Both sides divide the same counts.
ROUNDING = 1e-12

# Both sides find an interval's ends by a root search.
ROOT_SEARCH = 1e-8


@pytest.fixture(scope="module")
def folder(tmp_path_factory: pytest.TempPathFactory) -> Path:
    out = tmp_path_factory.mktemp("decisions")
    subprocess.run(
        ["java", "-cp", ROOT / "toolkit/target/fairdro-all.jar", PROGRAM, out], check=True
    )
    return out


@pytest.fixture(scope="module")
def people() -> pd.DataFrame:
    table = pd.read_csv(Path(os.environ["FAIRDRO_DATA"]) / "compas-scores-two-years.csv")
    names = ["below 25", "25 to below 45", "45 and over"]
    bands = pd.cut(table["age"], [0, 25, 45, 200], right=False, labels=names)
    table["sex-age"] = table["sex"] + " × age " + bands.astype(str)
    return table


def metric_frame(people: pd.DataFrame, grouping: str, threshold: float) -> metrics.MetricFrame:
    return metrics.MetricFrame(
        metrics=RATES | {"accuracy": accuracy_score},
        y_true=people["two_year_recid"],
        y_pred=(people["decile_score"] >= threshold).astype(int),
        sensitive_features=people[grouping],
    )


@pytest.mark.parametrize("grouping", GROUPINGS)
def test_rates_are_fairlearns_and_intervals_scipys(
    folder: Path, people: pd.DataFrame, grouping: str
) -> None:
    theirs = metric_frame(people, grouping, THRESHOLD).by_group
    ours = pd.read_csv(folder / f"{grouping}-rates.csv")
    assert len(ours) == len(theirs) * len(RATES)
    for row in ours.itertuples():
        assert row.rate == pytest.approx(theirs.loc[row.group, row.measure], abs=ROUNDING)
        labels = {"true-positive rate": [1], "false-positive rate": [0]}.get(row.measure, [0, 1])
        among = people[(people[grouping] == row.group) & people["two_year_recid"].isin(labels)]
        flagged = int((among["decile_score"] >= THRESHOLD).sum())
        exact = binomtest(flagged, len(among)).proportion_ci(method="exact")
        assert row.rows == len(among)
        assert (row.lower, row.upper) == pytest.approx(tuple(exact), abs=ROOT_SEARCH)


@pytest.mark.parametrize("grouping", GROUPINGS)
def test_gaps_and_the_impact_ratio_are_fairlearns(
    folder: Path, people: pd.DataFrame, grouping: str
) -> None:
    frame = metric_frame(people, grouping, THRESHOLD)
    gaps = frame.difference()
    ours = pd.read_csv(folder / f"{grouping}-gaps.csv", index_col="measure")
    assert ours["value"].to_dict() == pytest.approx(
        {
            "impact ratio": frame.ratio()["selection rate"],
            "gap (demographic parity)": gaps["selection rate"],
            "gap (equal opportunity)": gaps["true-positive rate"],
            "gap (predictive equality)": gaps["false-positive rate"],
            "gap (equalized odds)": gaps[["true-positive rate", "false-positive rate"]].max(),
        },
        abs=ROUNDING,
    )


def test_every_other_threshold_is_fairlearns(folder: Path, people: pd.DataFrame) -> None:
    ours = pd.read_csv(folder / "race-thresholds.csv", index_col="threshold")
    assert list(ours.index) == list(range(1, 11))
    for threshold, row in ours.iterrows():
        frame = metric_frame(people, "race", threshold)
        theirs = {f"gap in {rate}": frame.difference()[rate] for rate in RATES}
        theirs["accuracy"] = frame.overall["accuracy"]
        assert row.to_dict() == pytest.approx(theirs, abs=ROUNDING)


def test_false_positive_rates_are_those_that_propublica_published(folder: Path) -> None:
    rates = pd.read_csv(folder / "race-rates.csv", index_col=["measure", "group"])["rate"]
    percent = (100 * rates["false-positive rate"]).round(2)
    assert (percent["African-American"], percent["Caucasian"]) == (44.85, 23.45)
