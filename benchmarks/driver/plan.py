"""The sizes and time limits of the full run and of the tiny one."""

from dataclasses import dataclass

from driver.cases import ADULT_BY_RACE, ADULT_BY_SEX, ALL_ADULT, Data
from driver.worker import Stopwatch


@dataclass(frozen=True)
class ScorecardPlan:
    """Data is "Adult", "loans", or the name of a file in FAIRDRO_DATA/more."""

    # The first is also timed whole, and fitted with every default.
    beside_peers: tuple[str, ...]
    beside_linear: tuple[str, ...]
    seeds: tuple[int, ...]
    # The slow peers get the first splits only.
    fairlearn_splits: int
    ebm_splits: int
    # The default is 14, which takes minutes on Adult.
    ebm_bags: int


@dataclass(frozen=True)
class Plan:
    sources: tuple[str, ...]
    hinge_rows: tuple[int, ...]
    ojalgo_rows: tuple[int, ...]
    flips_rows: int
    wide_data: Data
    growth_rows: tuple[int, int]
    huge_rows: int
    confidence_data: tuple[Data, ...]
    paper_data: Data
    two_groups: Data
    many_groups: Data
    # Sizes (rows, features) to prove in a fifth of the limit, and in all of it.
    quick_proofs: tuple[tuple[int, int], ...]
    slow_proofs: tuple[tuple[int, int], ...]
    threaded_proof: tuple[int, int]
    highs_proof: tuple[int, int]
    search_sizes: tuple[tuple[int, int], ...]
    # How often the first of those sizes is drawn.
    draws: int
    # For each number of features, the rows that are tried in turn.
    ladders: dict[int, tuple[int, ...]]
    limit_seconds: float
    stopwatch: Stopwatch
    # One turn of two tasks that are timed in turns.
    turn: Stopwatch
    # The cases of the time limits are cut to these sizes.
    most_limited_rows: int
    most_limited_features: int
    scorecard: ScorecardPlan


FULL = Plan(
    sources=("zafar", "adult"),
    hinge_rows=(300, 1_000, 3_000, 10_000),
    ojalgo_rows=(300, 1_000),
    flips_rows=2_000,
    wide_data=Data("zafar", 200, 2_000),
    growth_rows=(100_000, 1_000_000),
    huge_rows=10_000_000,
    confidence_data=(
        Data("loans", 1_000),
        Data("adult", 1_000),
        Data("zafar", 1_000),
        Data("zafar", 1_000, 2),
        ALL_ADULT,
        ADULT_BY_SEX,
    ),
    paper_data=ALL_ADULT,
    two_groups=ADULT_BY_SEX,
    many_groups=ADULT_BY_RACE,
    quick_proofs=((1_000, 2), (100_000, 2), (1_000, 3), (250, 4)),
    slow_proofs=((250, 5), (1_000, 4)),
    threaded_proof=(10_000, 4),
    highs_proof=(250, 2),
    search_sizes=((250, 12), (1_000, 12)),
    draws=10,
    # The search proves nothing past 500,000 rows, or past 120,000 with four features or more.
    ladders={
        2: (100_000, 500_000),
        3: (1_000, 10_000, 30_000, 100_000, 250_000, 500_000),
        4: (1_000, 2_500, 5_000, 10_000, 25_000, 50_000, 120_000),
        5: (250, 500, 1_000, 2_000, 4_000, 8_000, 16_000, 32_000),
        6: (100, 250, 500, 1_000, 2_000, 4_000),
    },
    limit_seconds=60,
    stopwatch=Stopwatch(warm_up=1.5, budget=1.5, most_runs=25),
    turn=Stopwatch(warm_up=1.5, budget=0.15, most_runs=100),
    most_limited_rows=10_000_000,
    most_limited_features=20_000,
    scorecard=ScorecardPlan(
        beside_peers=("Adult", "taiwan-credit.csv"),
        beside_linear=(
            "taiwan-credit.csv",
            "bank-additional.csv",
            "student-por.csv",
            "credit-g.arff",
            "dutch_census_2001.arff",
            "law_school_clean.csv",
            "HMDA.csv",
            "Arrests.csv",
            "credit_data.csv",
        ),
        seeds=(1, 2, 3, 4, 5),
        fairlearn_splits=2,
        ebm_splits=1,
        ebm_bags=2,
    ),
)

TINY = Plan(
    sources=("zafar",),
    hinge_rows=(100, 200),
    ojalgo_rows=(100,),
    flips_rows=60,
    wide_data=Data("zafar", 30, 150),
    growth_rows=(300, 3_000),
    huge_rows=0,
    confidence_data=(Data("zafar", 300, 2),),
    paper_data=Data("zafar", 300),
    two_groups=Data("zafar", 300, 2),
    many_groups=Data("zafar", 300, 2, parts=2),
    quick_proofs=((40, 2),),
    slow_proofs=((30, 3),),
    threaded_proof=(30, 3),
    highs_proof=(30, 2),
    search_sizes=((24, 3),),
    draws=2,
    ladders={2: (20, 40)},
    limit_seconds=20,
    stopwatch=Stopwatch(warm_up=0, budget=0, most_runs=1),
    turn=Stopwatch(warm_up=0, budget=0, most_runs=1),
    most_limited_rows=60,
    most_limited_features=3,
    scorecard=ScorecardPlan(
        beside_peers=("loans",),
        beside_linear=("loans",),
        seeds=(1,),
        fairlearn_splits=1,
        ebm_splits=1,
        ebm_bags=1,
    ),
)
