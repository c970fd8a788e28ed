"""Names for data and models. The Java classes SampleCache and Model read these fields."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Data:
    source: str
    rows: int
    features: int = 12
    parts: int = 1
    # Another draw of Zafar's data than the usual one.
    draw: int | None = None

    def __str__(self) -> str:
        if self.source.startswith("adult by"):
            return "one-hot Adult"
        if self.source == "loans":
            return f"{self.rows:,} loans"
        draw = f", draw {self.draw + 1}" if self.draw is not None else ""
        return f"{self.source.capitalize()} {self.rows:,} × {self.features:,}{draw}"


ALL_ADULT = Data("adult", 45_222)
ADULT_BY_SEX = Data("adult by sex", 32_561)
ADULT_BY_RACE = Data("adult by race", 32_561)


@dataclass(frozen=True)
class Model:
    """The limit is ζ for the hinge model, and η when there is an ε."""

    limit: float
    epsilon: float | None = None
    radius: float = 0.05
    norm: str = "LINF"
    criterion: str = "EQUAL_OPPORTUNITY"
    flips: dict[str, float] | None = None
    threads: int | None = None
    seconds: float | None = None
    engine: str | None = None
    confidence: float | None = None


HINGE = Model(limit=1.1)
EPS = Model(limit=0.1, epsilon=0.01)
HINGE_WITH_FLIPS = Model(
    limit=1.4, radius=0.25, flips={"share": 0.1, "groupCost": 0.1, "labelCost": 0.05}
)
EPS_AS_FAIRLEARN = replace(EPS, limit=0.02, epsilon=1e-4, radius=0)
