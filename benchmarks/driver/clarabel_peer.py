"""Clarabel on the hinge program, which is built here since an LP file holds no cone."""

from time import perf_counter
from typing import Any

import clarabel
import numpy as np
from scipy import sparse

from driver.cases import Model
from driver.timing import PEER_TOLERANCE, Answer, Times, fastest
from driver.worker import Rows

# The factorisation, and whether to refine each solve. Refinement is the default, and is slower.
METHODS = {"qdldl": ("qdldl", False), "faer": ("faer", False), "refined": ("qdldl", True)}


def _program(rows: Rows, model: Model) -> tuple[Any, ...]:
    """HDRFC for two groups and equal opportunity, as min q·z with b − Az in the cones.

    z is (w, b, r, one epigraph variable a hinge), and for L∞ also u ≥ |w|.
    """
    n, d = rows.x.shape
    positives = np.flatnonzero(rows.label > 0)
    ones = np.ones(len(positives))
    # Hinge k is (1 + sign_k · score(row_k) + ρr)₊: the losses, then those of H, up and down.
    row = np.concatenate([np.arange(n), positives, positives])
    sign = np.concatenate([-rows.label, ones, -ones])
    m = len(row)
    pieces = np.column_stack([sign[:, None] * rows.x[row], sign, np.full(m, model.radius)])
    member = np.array([rows.group[positives] == group for group in (0, 1)])
    means = member / member.sum(axis=1, keepdims=True)
    fairness = np.hstack([np.zeros((2, n)), means, means[::-1]])
    eye = sparse.eye_array
    w, r = eye(d, d + 2), eye(1, d + 2, k=d + 1)

    blocks = [[pieces, -eye(m)], [None, -eye(m)], [None, fairness]]
    limits = [-np.ones(m), np.zeros(m), np.full(2, model.limit + 1)]
    cones = [clarabel.NonnegativeConeT(2 * m + 2)]
    if model.norm == "L2":
        blocks += [[-r, None], [-w, None]]
        limits.append(np.zeros(d + 1))
        cones.append(clarabel.SecondOrderConeT(d + 1))
    else:
        blocks = [[*block, None] for block in blocks]
        blocks += [[w, None, -eye(d)], [-w, None, -eye(d)], [-r, None, np.ones((1, d))]]
        limits.append(np.zeros(2 * d + 1))
        cones.append(clarabel.NonnegativeConeT(2 * d + 1))
    a = sparse.csc_matrix(sparse.block_array(blocks))
    size = a.shape[1]
    q = np.zeros(size)
    q[d + 2 : d + 2 + n] = 1  # The sum takes Clarabel fewer iterations than the mean.
    return sparse.csc_matrix((size, size)), q, a, np.concatenate(limits), cones


def _solve(program: tuple[Any, ...], method: str, seconds: float) -> Answer:
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.direct_solve_method, settings.iterative_refinement_enable = METHODS[method]
    settings.tol_gap_rel = settings.tol_feas = PEER_TOLERANCE
    settings.time_limit = seconds
    solver = clarabel.DefaultSolver(*program, settings)
    start = perf_counter()
    solution = solver.solve()
    times = Times((perf_counter() - start,))
    # "Almost" counts in Clarabel's favour, since the objective is checked against ours anyway.
    solved = solution.status in (clarabel.SolverStatus.Solved, clarabel.SolverStatus.AlmostSolved)
    optimal = solved and solution.solve_time < seconds
    mean_loss = solution.obj_val / float(program[1].sum())
    return Answer("Clarabel", times, optimal, mean_loss, mean_loss)


def solve(rows: Rows, model: Model) -> Answer:
    """The answer of the fastest method. Clarabel's own set-up is not timed."""
    program = _program(rows, model)
    return fastest(METHODS, lambda name, limit: _solve(program, name, limit))
