"""The replicates' shared lattice against a full search of each replicate on its own."""

import numpy as np
import pytest

from sae_mapper.sae_core.errors import AnalysisError
from sae_mapper.sae_core.feedback import Feedback
from sae_mapper.sae_core.mixed import bootstrap, lattice, samples
from sae_mapper.sae_core.mixed.basis import Basis
from sae_mapper.sae_core.mixed.bootstrap import Bootstrap
from sae_mapper.sae_core.mixed.effects import Independent
from sae_mapper.sae_core.mixed.fit import fit_mixed
from sae_mapper.sae_core.mixed.likelihood import Problem, deviance
from sae_mapper.sae_core.mixed.newton import Minima, minimise
from sae_mapper.sae_core.mixed.samples import AreaSample, HouseholdLayout, HouseholdSample
from sae_mapper.sae_core.mixed.sar import Sar
from sae_mapper.sae_core.welfare.transforms import BoxCox, LogShift
from support.worlds import Lattice, households, published_areas, sample_of


def area_problem(rows, columns, spatial=True, **world):
    grid = Lattice(rows, columns)
    table = published_areas(np.random.default_rng(3), grid, **world)
    x = np.column_stack([np.ones(grid.size), table.x])
    basis = Basis.of(x)
    precision = np.where(table.y.notna(), 1 / table.variance, 0)
    sample = AreaSample(precision, basis.internal(x), table[["y"]].fillna(0).to_numpy())
    return Problem(sample, Sar(grid.weights) if spatial else Independent(), basis)


def household_problem(clustered=False, family=None):
    rng, grid = np.random.default_rng(4), Lattice(6, 6)
    survey = sample_of(rng, households(rng, grid, cluster_sd=0.2), 0.4)
    x = np.column_stack([np.ones(len(survey)), survey.x])
    basis, values = Basis.of(x), survey[["spending"]].to_numpy()
    layout = HouseholdLayout(
        survey.area.to_numpy(), 36, basis.internal(x), survey.block.to_numpy() if clustered else None, None
    )
    return Problem(HouseholdSample(layout, values if family else np.log(values), family), Sar(grid.weights), basis)


PROBLEMS = {
    "fh": lambda: area_problem(5, 6, spatial=False),
    "sfh": lambda: area_problem(6, 7),
    "sfh, hardly any variance": lambda: area_problem(5, 6, sd=0.2),
    "sfh, sparse": lambda: area_problem(15, 15),
    "households": household_problem,
    "clusters": lambda: household_problem(clustered=True),
    "Box-Cox": lambda: household_problem(family=BoxCox(0.0)),
    "log-shift": lambda: household_problem(family=LogShift()),
    "four parameters": lambda: household_problem(True, BoxCox(0.0)),
}


@pytest.mark.parametrize("name", PROBLEMS)
def test_each_replicate_is_refitted_to_its_own_maximum(name):
    problem = PROBLEMS[name]()
    replicates = Bootstrap(fit_mixed(problem, Feedback()), 5, np.random.default_rng(5), Feedback())
    for replicate in replicates:
        alone = problem.with_values(replicate.values[:, None])
        best = fit_mixed(alone, Feedback()).solution
        found, wanted = (
            deviance(alone, each.parameters, np.array([each.parameters.ratio]))[0, 0]
            for each in (replicate.solution, best)
        )
        assert found == pytest.approx(wanted, abs=1e-3)
        spread = np.sqrt(best.effect_variances.mean())
        np.testing.assert_allclose(replicate.solution.effects, best.effects, atol=0.01 * spread + 1e-3)
    assert replicates.failed == 0


def test_replicates_that_are_searched_one_by_one_agree_with_the_lattice(monkeypatch):
    fit = fit_mixed(PROBLEMS["sfh"](), Feedback())

    def effects():
        return [each.solution.effects for each in Bootstrap(fit, 4, np.random.default_rng(5), Feedback())]

    on_lattice = effects()
    monkeypatch.setattr(lattice, "WINDOW", {})
    np.testing.assert_allclose(effects(), on_lattice, atol=1e-3)


@pytest.mark.parametrize("failures", [2, 6])
def test_failed_refits_are_counted_and_too_many_are_refused(monkeypatch, failures):
    def refit(problem, start, feedback):
        return Minima(np.tile(start, (10, 1)), np.zeros(10), np.arange(10) >= failures)

    monkeypatch.setattr(bootstrap, "refit", refit)
    feedback = Feedback()
    replicates = Bootstrap(fit_mixed(PROBLEMS["fh"](), feedback), 10, np.random.default_rng(1), feedback)
    if failures > 5:
        with pytest.raises(AnalysisError, match="6 of the 10"):
            list(replicates)
    else:
        assert (len(list(replicates)), replicates.failed) == (8, 2)
        assert [notice.code for notice in feedback.notices] == ["failed_replicates"]


def test_newton_stops_at_a_bound_and_leaves_a_saddle():
    centres = np.array([[1.0, 2.0], [9.0, -1.0]])

    def functions(which, points):
        shifted = points - centres[which, None]
        return shifted[..., 0] ** 2 + (shifted[..., 1] ** 2 - 1) ** 2

    found = minimise(functions, centres + [-3, 0.01], np.full((2, 2), -5.0), np.full((2, 2), 5.0))
    np.testing.assert_allclose(found.points, [[1, 3], [5, 0]], atol=1e-4)
    assert found.converged.all()


def test_a_large_surveys_replicates_are_the_same_when_taken_in_stretches(monkeypatch):
    fit = fit_mixed(PROBLEMS["clusters"](), Feedback())

    def effects():
        return [each.solution.effects for each in Bootstrap(fit, 3, np.random.default_rng(1), Feedback())]

    whole = effects()
    monkeypatch.setattr(samples, "STRETCH_NUMBERS", 100)
    np.testing.assert_allclose(effects(), whole, atol=1e-7)
