"""The short cuts that are taken where each likelihood is a factorisation, against the long way."""

from dataclasses import replace

import numpy as np
import pytest

from sae_mapper.sae_core.assess import leave_one_out
from sae_mapper.sae_core.feedback import Feedback
from sae_mapper.sae_core.mixed import analytic, sar, search, slight
from sae_mapper.sae_core.mixed import fit as fitting
from sae_mapper.sae_core.mixed.basis import Basis
from sae_mapper.sae_core.mixed.fit import fit_mixed
from sae_mapper.sae_core.mixed.likelihood import Problem, deviances
from sae_mapper.sae_core.mixed.newton import minimise
from sae_mapper.sae_core.mixed.samples import AreaSample
from sae_mapper.sae_core.mixed.secant import descend
from sae_mapper.sae_core.models.area import fh
from support.worlds import Lattice, published_areas, run_areas

GRID = Lattice(20, 20)


def problem_of(**world):
    table = published_areas(np.random.default_rng(3), GRID, **world)
    x = np.column_stack([np.ones(GRID.size), table.x])
    basis, precision = Basis.of(x), np.where(table.y.notna(), 1 / table.variance, 0)
    sample = AreaSample(precision, basis.internal(x), table[["y"]].fillna(0).to_numpy())
    return Problem(sample, sar.Sar(GRID.weights), basis)


def by_newton(problem, start):
    bounds = problem.space.lower[None], problem.space.upper[None]
    return minimise(lambda _, points: deviances(problem, points[0]).T, start[None], *bounds, final_move=1e-5)


@pytest.mark.parametrize("rho", [-0.6, 0.1, 0.6, 0.95])
def test_the_secant_search_ends_where_newton_does(rho):
    problem = problem_of(rho=rho)
    peak = fit_mixed(problem, Feedback()).peak
    exact = by_newton(problem, peak.point + 0.3)
    assert peak.converged
    np.testing.assert_allclose(peak.point, exact.points[0], atol=2e-3)
    assert peak.value == pytest.approx(exact.values[0], abs=1e-3)


def test_a_similar_fit_saves_most_factorisations_and_leads_to_the_same_peak(monkeypatch):
    problem, calls, factor = problem_of(), [], sar.Sar._whitened
    near = fit_mixed(problem, Feedback())
    fewer = replace(problem.sample, precision=problem.sample.precision * (np.arange(GRID.size) % 60 > 0))
    monkeypatch.setattr(sar.Sar, "_whitened", lambda *arguments: calls.append(1) or factor(*arguments))
    quick = fit_mixed(replace(problem, sample=fewer), Feedback(), near)
    few = len(calls)
    whole = fit_mixed(replace(problem, sample=fewer), Feedback())
    np.testing.assert_allclose(quick.point, whole.point, atol=2e-3)
    assert 2 * few < len(calls) - few


@pytest.mark.parametrize(
    "function",
    [lambda at: np.exp(at).sum(axis=1), lambda at: -np.sum(at**2, axis=1), lambda at: np.full(len(at), np.inf)],
    ids=["falls to a bound", "a hill", "undefined"],
)
def test_the_secant_search_claims_no_bottom_where_there_is_none(function):
    found = descend(function, np.array([0.5, 0.5]), np.full(2, -3.0), np.full(2, 3.0))
    assert not found.converged and found.curvature is None


@pytest.mark.parametrize("rho", [0.3, 0.6, 0.85])
def test_three_points_give_a_slight_correction_to_the_mse_and_no_other(rho, monkeypatch):
    fit = fit_mixed(problem_of(rho=rho, sd=1.0), Feedback())
    x, g1 = fit.problem.sample.x, fit.solution.effect_variances
    exact = analytic.analytic_mse(fit, x, Feedback()) - fit.solution.prediction_variances(x)
    monkeypatch.setattr(slight, "MANY_AREAS", 0)
    assert np.abs(exact / g1).max() > slight.LARGEST and slight.slight_correction(fit) is None
    monkeypatch.setattr(slight, "LARGEST", 1.0)
    errors = np.abs(slight.slight_correction(fit) - exact) / g1 / np.abs(exact / g1).max()
    assert np.median(errors) < 0.1 and errors.max() < 0.4


def test_leave_one_out_starts_from_the_fit_and_predicts_as_whole_searches_do(monkeypatch):
    table, scans, scan = published_areas(np.random.default_rng(3), GRID), [], search.find_peak
    monkeypatch.setattr(leave_one_out, "MOST_REFITS", 4)
    monkeypatch.setattr(fitting, "find_peak", lambda *arguments: scans.append(1) or scan(*arguments))

    def error():
        result = run_areas(table, GRID, {"method": "sfh", "covariates": ["x"]}, checks={"leave_one_out": True})
        return result.summary["fits"]["y_sfh"]["diagnostics"]["leave_one_out"]["error"]

    quick, few = error(), len(scans)
    monkeypatch.setattr(fh, "fit_mixed", lambda problem, feedback, near: fit_mixed(problem, feedback))
    assert quick == pytest.approx(error(), rel=1e-4)
    assert len(scans) == 2 * few + 4
