"""The scorecard's peers. Each starts from a data frame of raw columns."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd
from fairlearn import reductions
from interpret.glassbox import ExplainableBoostingClassifier
from lightgbm import LGBMClassifier
from numpy.typing import NDArray
from oxonfair import DataDict, FairPredictor, group_metrics
from sklearn.model_selection import train_test_split

from driver import fairlearn_peer

CRITERION = "EQUAL_OPPORTUNITY"
SEED = 1

# OxonFair advises to enforce fairness on rows that the model has not seen. Its data loader keeps
# half as many for that as for training.
VALIDATION_SHARE = 1 / 3

# LightGBM's threads spin while they wait, which makes small fits very slow on a busy machine.
LEAST_ROWS_FOR_THREADS = 1_000


@dataclass(frozen=True)
class RawRows:
    """Features as they are in the file, groups from 0 and labels of ±1."""

    features: pd.DataFrame
    group: NDArray[np.int64]
    label: NDArray[np.int64]

    @classmethod
    def read(cls, file: Path, categorical: list[str]) -> Self:
        """A missing category becomes one of its own, as on a scorecard."""
        types = dict.fromkeys(categorical, str)
        frame = pd.read_csv(file, dtype=types, keep_default_na=False, na_values=[""])
        for name in categorical:
            frame[name] = frame[name].fillna("?").astype("category")
        group, label = (frame.pop(name).to_numpy(np.int64) for name in ("group", "label"))
        return cls(frame, group, label)

    @property
    def target(self) -> NDArray[np.int64]:
        return (self.label > 0).astype(np.int64)

    def select(self, rows: NDArray[np.int64]) -> "RawRows":
        return RawRows(self.features.iloc[rows], self.group[rows], self.label[rows])


# A fitted peer gives each row's chance of a positive prediction.
Predictor = Callable[[RawRows], NDArray[np.float64]]


@dataclass(frozen=True)
class Peer:
    name: str
    needs_group: bool
    # Takes the training rows and η.
    fit: Callable[[RawRows, float], Predictor]


def _lightgbm(rows: RawRows) -> LGBMClassifier:
    threads = -1 if len(rows.label) >= LEAST_ROWS_FOR_THREADS else 1
    return LGBMClassifier(random_state=SEED, n_jobs=threads, verbose=-1)


def _with_validation(train: RawRows) -> tuple[RawRows, RawRows]:
    fitting, validation = train_test_split(
        np.arange(len(train.label)),
        test_size=VALIDATION_SHARE,
        stratify=2 * train.group + train.target,
        random_state=SEED,
    )
    return train.select(fitting), train.select(validation)


def _enforce(fair: FairPredictor, eta: float, given: Callable[[RawRows], Any]) -> Predictor:
    fair.fit(group_metrics.accuracy, group_metrics.equal_opportunity, eta)
    return lambda rows: np.asarray(fair.predict(given(rows)), np.float64)


def _oxonfair_by_group(train: RawRows, eta: float) -> Predictor:
    def given(rows: RawRows) -> Any:
        return DataDict(rows.target, rows.features.assign(group=rows.group), rows.group)

    fitting, validation = _with_validation(train)
    model = _lightgbm(train).fit(given(fitting)["data"], fitting.target)
    return _enforce(FairPredictor(model, given(validation)), eta, given)


def _oxonfair_inferred(train: RawRows, eta: float) -> Predictor:
    fitting, validation = _with_validation(train)
    fair = FairPredictor(
        _lightgbm(train).fit(fitting.features, fitting.target),
        DataDict(validation.target, validation.features, validation.group),
        inferred_groups=_lightgbm(train).fit(fitting.features, fitting.group),
    )
    return _enforce(fair, eta, lambda rows: rows.features)


def _fairlearn(train: RawRows, eta: float) -> Predictor:
    bound = fairlearn_peer.first_bound(train, CRITERION, eta)
    reduction = reductions.ExponentiatedGradient(
        _lightgbm(train), reductions.TruePositiveRateParity(difference_bound=bound)
    )
    reduction.fit(train.features, train.target, sensitive_features=train.group)
    return lambda rows: fairlearn_peer.chances(reduction, rows.features)


def ebm(bags: int) -> Peer:
    """It has no fairness constraint. Without pairs of columns it is additive, as a scorecard is."""

    def fit(train: RawRows, _eta: float) -> Predictor:
        model = ExplainableBoostingClassifier(
            interactions=0, outer_bags=bags, n_jobs=-1, random_state=SEED
        )
        model.fit(train.features, train.target)
        return lambda rows: np.asarray(model.predict(rows.features), np.float64)

    return Peer("EBM, unconstrained", False, fit)


OXONFAIR = Peer("OxonFair on LightGBM, a threshold for each group", True, _oxonfair_by_group)
OXONFAIR_INFERRED = Peer("OxonFair on LightGBM, inferred groups", False, _oxonfair_inferred)
FAIRLEARN = Peer("Fairlearn on LightGBM, randomised", False, _fairlearn)
