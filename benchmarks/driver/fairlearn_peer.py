"""Fairlearn's ExponentiatedGradient over logistic regression."""

from dataclasses import dataclass
from time import perf_counter
from typing import Protocol

import numpy as np
from fairlearn import reductions
from numpy.typing import NDArray
from sklearn.linear_model import LogisticRegression

from driver.timing import Times
from driver.worker import Rows

# For each criterion, Fairlearn's constraint and the labels of the rows in each compared rate.
CRITERIA = {
    "EQUAL_OPPORTUNITY": (reductions.TruePositiveRateParity, [[1]]),
    "EQUALIZED_ODDS": (reductions.EqualizedOdds, [[1], [-1]]),
    "DEMOGRAPHIC_PARITY": (reductions.DemographicParity, [[1, -1]]),
}

# Training gaps this close count as alike, and this many fits may be spent to get there.
LIKE_GAP = 0.005
MOST_FITS = 3


class Labelled(Protocol):
    """Rows with groups from 0 and labels of ±1."""

    @property
    def group(self) -> NDArray[np.int64]: ...

    @property
    def label(self) -> NDArray[np.int64]: ...


@dataclass(frozen=True)
class Outcome:
    """The figures are expectations over the predictor's random choice."""

    times: Times
    train_gap: float
    test_gap: float
    test_accuracy: float


def accuracy(rows: Labelled, chance: NDArray[np.float64]) -> float:
    """The expected accuracy, given each row's chance of a positive prediction."""
    return float(np.mean(np.where(rows.label > 0, chance, 1 - chance)))


def gap(rows: Labelled, chance: NDArray[np.float64], criterion: str) -> float:
    """The largest difference between two groups in a rate that the criterion compares."""
    strata = (np.isin(rows.label, labels) for labels in CRITERIA[criterion][1])
    groups = [rows.group == group for group in np.unique(rows.group)]
    return max(
        float(np.ptp([chance[stratum & group].mean() for group in groups])) for stratum in strata
    )


def chances(reduction: reductions.ExponentiatedGradient, features: object) -> NDArray[np.float64]:
    """Each row's chance of a positive prediction."""
    votes = np.column_stack([predictor.predict(features) for predictor in reduction.predictors_])
    return np.asarray(votes @ reduction.weights_[reduction.predictors_.index].to_numpy())


def first_bound(train: Labelled, criterion: str, wanted: float) -> float:
    """The bound that stands for a wanted gap between two groups.

    Fairlearn bounds each group's distance from the overall rate. The smaller group's distance is
    the gap times the larger one's share.
    """
    groups = train.group[np.isin(train.label, CRITERIA[criterion][1][-1])]
    return wanted * float(np.bincount(groups).max()) / len(groups)


def _fit(train: Rows, test: Rows, criterion: str, bound: float) -> Outcome:
    # Newton's method suits this shape best, and Fairlearn takes no sparse matrix.
    reduction = reductions.ExponentiatedGradient(
        LogisticRegression(solver="newton-cholesky"),
        CRITERIA[criterion][0](difference_bound=bound),
    )
    start = perf_counter()
    reduction.fit(train.x, (train.label > 0).astype(int), sensitive_features=train.group)
    times = Times((perf_counter() - start,))
    on_train, on_test = (chances(reduction, rows.x) for rows in (train, test))
    return Outcome(
        times,
        gap(train, on_train, criterion),
        gap(test, on_test, criterion),
        accuracy(test, on_test),
    )


def fit_at_gap(train: Rows, test: Rows, criterion: str, wanted: float) -> Outcome:
    """The fit whose training gap is nearest to the wanted one; only its own time counts."""
    bound = first_bound(train, criterion, wanted)
    outcomes = []
    reached = [(0.0, 0.0), (1.0, 1.0)]  # (gap, bound), between which the next bound is read off
    for _ in range(MOST_FITS):
        outcomes.append(_fit(train, test, criterion, bound))
        if abs(outcomes[-1].train_gap - wanted) <= LIKE_GAP:
            break
        reached.append((outcomes[-1].train_gap, bound))
        gaps, bounds = zip(*sorted(reached), strict=True)
        bound = float(np.interp(wanted, gaps, bounds))
    return min(outcomes, key=lambda outcome: abs(outcome.train_gap - wanted))
