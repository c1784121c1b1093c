from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from sae_mapper.sae_core.errors import AnalysisError
from sae_mapper.sae_core.indicators import Unit
from sae_mapper.sae_core.inputs.dataset import DirectEstimates
from sae_mapper.sae_core.models.design_based import direct
from support.publishing import normal_estimates, populated, published
from support.surveys import frozen_sample, make_dataset, make_job, make_survey

NAN = np.nan
PEOPLE = np.array([100.0, 200, 700, 300, 100, 50])
RATES = np.array([0.1, 0.2, 0.3, 0.2, 0.4, 0.5])


def by_region(estimates, people=PEOPLE, region="aaabbc"):
    return published(populated(people, {"region": list(region)}, aggregate=("region",)), estimates)


@pytest.mark.parametrize("correlation", [0.0, 0.7])
def test_a_regions_error_respects_the_correlation_between_its_areas(correlation):
    _, regions, summary, warnings = by_region(normal_estimates(RATES, 0.02, correlation=correlation))
    share = PEOPLE[:3] / 1000
    se = 0.02 * np.sqrt(share @ (correlation + (1 - correlation) * np.eye(3)) @ share)
    assert_allclose(regions["p0_m"], [0.26, 0.25, 0.5])
    assert regions["p0_m_se"][0] == pytest.approx(se, rel=0.04)
    assert_allclose([regions["p0_m_lo"][0], regions["p0_m_hi"][0]], 0.26 + se * np.array([-1.96, 1.96]), atol=0.002)
    assert regions["p0_m_se"][2] == 0.02
    assert summary["levels"] == [{"column": "region", "regions": 3, "fields": list(regions)}]
    assert not warnings


@pytest.mark.parametrize(("unit", "scale"), [(Unit.PROPORTION, 1), (Unit.PERCENT, 100)])
def test_the_number_of_poor_is_the_rate_times_the_population_and_adds_up(unit, scale):
    areas, regions, _, _ = by_region(normal_estimates(scale * RATES, scale * 0.02, unit=unit))
    assert_allclose(areas["population"], PEOPLE)
    assert_allclose(areas["p0_m_poor"], [10, 40, 210, 60, 40, 25])
    assert_allclose(areas["p0_m_poor_lo"], PEOPLE * (RATES - 0.0392), rtol=1e-4)
    assert_allclose(areas["p0_m_poor_hi"], PEOPLE * (RATES + 0.0392), rtol=1e-4)
    assert_allclose([regions["population"], regions["p0_m_poor"]], [[1000, 400, 50], [260, 100, 25]])


def test_only_the_poverty_rate_gives_a_number_of_poor():
    assert list(by_region(normal_estimates(RATES, 0.02, "p1"))[0]) == ["population"]


def test_the_population_defaults_to_the_censuss_people_and_is_never_taken_as_zero():
    census = pd.DataFrame({"area": [0, 0, 2], "count": [10, 5, 7], "size": [4, 2, 3]})
    areas, _, _, warnings = published(make_dataset(3, census=census), normal_estimates(RATES[:3], 0.02))
    assert_allclose([areas["population"], areas["p0_m_poor"]], [[50, NAN, 21], [5, NAN, 6.3]])
    assert "A001" in warnings["missing_population"]


def test_a_missing_population_costs_only_its_own_region():
    _, regions, _, warnings = by_region(normal_estimates(RATES, 0.02), [100, NAN, 700, 300, 0, 50])
    assert_allclose([regions["p0_m"], regions["population"]], [[NAN, 0.2, 0.5], [NAN, 300, 50]])
    assert "A001" in warnings["region_without_population"]


def test_areas_without_an_estimate_are_named_and_widen_their_regions_interval():
    rng = np.random.default_rng(1)
    truth, seen = rng.normal(50, 5, 1500), np.arange(1500) % 5 < 3
    estimates = normal_estimates(np.where(seen, truth + rng.normal(0, 1, 1500), NAN), 1, "mean")
    _, regions, _, warnings = by_region(estimates, np.ones(1500), [f"{area // 5:03}" for area in range(1500)])
    errors = regions["mean_m"] - truth.reshape(300, 5).mean(axis=1)
    assert regions["mean_m_se"].mean() == pytest.approx(errors.std(), rel=0.1)
    assert "A003" in warnings["region_incomplete"]


def test_nothing_is_said_to_be_assumed_of_a_region_that_has_no_estimate_at_all():
    _, regions, _, warnings = by_region(normal_estimates(np.array([0.1, 0.2, 0.3, NAN, NAN, 0.5]), 0.01))
    assert np.isnan(regions["p0_m"][1]) and "region_incomplete" not in warnings


def test_an_area_in_no_region_is_named():
    _, regions, _, warnings = by_region(normal_estimates(RATES, 0.02), region=[*"aaabb", None])
    assert_allclose(regions["p0_m"], [0.26, 0.25])
    assert "A005" in warnings["missing_region"]


def test_geometric_means_are_averaged_as_logarithms_and_ginis_not_at_all():
    regions = by_region(normal_estimates([1, 1, 1, 2, 32, 7], 0.01, "geometric_mean"))[1]
    assert_allclose(regions["geometric_mean_m"], [1, 4, 7])
    _, regions, _, warnings = by_region(normal_estimates(RATES, 0.02, "gini"))
    assert np.isnan(regions["gini_m"]).all()
    assert "gini" in warnings["not_aggregated"]


def test_a_model_without_errors_gives_regions_without_errors():
    regions = by_region(replace(normal_estimates(RATES, NAN), draws=None))[1]
    assert_allclose([regions["p0_m"], regions["p0_m_se"]], [[0.26, 0.25, 0.5], [NAN] * 3])


def test_direct_estimates_of_regions_come_from_their_households_and_need_no_population():
    sample = frozen_sample()
    data = make_dataset(6, make_survey(**sample), columns={"region": list("aaabbb")}, aggregate=("region",))
    regions = published(data, direct.METHOD.estimate(make_job(data, "gini"))[0])[1]
    merged = make_dataset(2, make_survey(**sample.assign(area=sample.area // 3)))
    expected = direct.METHOD.estimate(make_job(merged, "gini"))[0]
    assert_allclose([regions["gini_m"], regions["gini_m_se"]], [expected.estimate, expected.se])
    assert_allclose(regions["sample_size"], np.bincount(sample.area[sample.area >= 0] // 3))


def test_many_published_rates_give_a_region_the_error_of_their_mean():
    given = {"p0": DirectEstimates(np.full(400, 0.1), np.full(400, 0.03**2), Unit.PROPORTION)}
    data = populated(np.ones(400), {"region": ["a"] * 400}, published=given, aggregate=("region",))
    regions = published(data, direct.METHOD.estimate(make_job(data, "p0"))[0])[1]
    assert regions["p0_m_se"][0] == pytest.approx(0.03 / 20, rel=0.05)
    assert_allclose([regions["p0_m_lo"], regions["p0_m_hi"]], [[0.097], [0.103]], atol=3e-4)


def test_a_negative_population_and_regions_without_any_population_are_refused():
    with pytest.raises(AnalysisError, match="A001"):
        by_region(normal_estimates(RATES, 0.02), [1, -9, 1, 1, 1, 1])
    with pytest.raises(AnalysisError, match="add a census"):
        published(make_dataset(6, columns={"r": "aaabbc"}, aggregate=("r",)), normal_estimates(RATES, 0.02))
