"""The quicker ways that the bootstrap takes give what the plain ones do."""

import numpy as np
import pytest

from sae_mapper.sae_core.hermite import normal_nodes
from sae_mapper.sae_core.welfare import population
from sae_mapper.sae_core.welfare.cells import Cells
from sae_mapper.sae_core.welfare.expectations import value_mean
from sae_mapper.sae_core.welfare.population import Population, WeightedCells
from sae_mapper.sae_core.welfare.transforms import BoxCox, LogShift, Transform

POWERS = [-1, -0.5, -0.2, -0.01, 0.05, 0.3, 1, 2]


@pytest.mark.parametrize("family", [BoxCox(0.0), BoxCox(5e4), LogShift()])
@pytest.mark.parametrize("parameter", [*POWERS, 0, 1e-12, 9e-6, 2e-5])
def test_all_replicates_are_transformed_as_each_one_alone(family, parameter):
    rng = np.random.default_rng(1)
    values, weights = rng.lognormal(13, 0.6, (50, 3)), rng.uniform(0.5, 2, 50)
    alone = [family.member(column, weights, parameter).forward(column) for column in values.T]
    np.testing.assert_allclose(family.scaling(values, weights)(parameter).T, alone, rtol=1e-9, atol=1e-4)


@pytest.mark.parametrize("power", POWERS)
@pytest.mark.parametrize("top", [np.inf, 4.0])
def test_a_mean_is_that_of_many_nodes(power, top):
    transform, (nodes, weights) = Transform(power, highest=100.0 if power < 0 else np.inf, top=top), normal_nodes(24)
    for mean in np.linspace(-0.4, 0.8, 7):
        for sd in np.linspace(0.05, 0.8, 11):
            found = value_mean(transform, np.array([mean]), np.array([sd]))
            assert found == pytest.approx(weights @ transform.inverse(mean + sd * nodes), rel=2e-5)


@pytest.mark.parametrize("power", POWERS)
@pytest.mark.parametrize("doubt", [0.02, 0.05, 0.1, 0.18])
def test_the_gini_and_the_median_are_those_of_many_effects(power, doubt, monkeypatch):
    area, ones = np.repeat([0, 1], 9), np.ones(18)
    x = np.column_stack([ones, np.tile(np.linspace(-1, 1, 9), 2)])
    cells = Cells(area, 2, 100 * ones, 100 * ones, 100 * ones, ones, x, 0 * ones, np.zeros(2), np.zeros((2, 2)))
    transform = Transform(power, highest=30.0 if power < 0 else np.inf)
    model = Population(WeightedCells(cells), transform, np.array([0, 0.2]), (0.4 / (1 + abs(power))) ** 2)
    asked = (["gini", "median"], np.array([-0.1, 0.1]), np.full(2, doubt**2))
    found = model.expected(*asked)
    monkeypatch.setattr(population, "_SLIGHT", 0.0)
    np.testing.assert_allclose(found, model.expected(*asked), rtol=5e-5)
