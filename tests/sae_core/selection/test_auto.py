"""The recommended model, and the rule by which "auto" chooses."""

import numpy as np
import pytest

from sae_mapper.sae_core.errors import AnalysisError
from sae_mapper.sae_core.fit_key import FitKey
from sae_mapper.sae_core.messages import Language
from sae_mapper.sae_core.selection.auto import _stored
from sae_mapper.sae_core.selection.trials import Recommendation, spatial_if_better
from sae_mapper.sae_core.spec.types import ModelSpec
from sae_mapper.sae_core.tables.choice import auto_table
from sae_mapper.sae_core.tables.models import fit_name
from support.checked import MAP, skewed_areas, survey_and_census
from support.worlds import households, published_areas, run_areas, run_households

AUTO = {"method": "auto", "covariates": ["x"], "replicates": 20}


@pytest.mark.parametrize(
    ("rho", "lattice", "method", "words"),
    [(0.85, MAP, "sfh", "is spatial"), (0.0, MAP, "fh", "hardly improves"), (0.85, None, "fh", "No neighbours")],
)
def test_it_is_spatial_only_where_that_lowers_the_aic(rho, lattice, method, words):
    table = published_areas(np.random.default_rng(2), MAP, sd=1.2, rho=rho)
    result = run_areas(table, lattice, AUTO)
    fit = result.summary["fits"]["y_auto"]
    assert [row["method"] for row in fit["auto"]["candidates"] if row["chosen"]] == [fit["method"]] == [method]
    assert words in fit["auto"]["reason"]["message"]
    np.testing.assert_array_equal(result["y_auto_se"], run_areas(table, lattice, fit["model"])["y_auto_se"])


def test_skewed_amounts_get_the_log_unless_it_cannot_be_taken_or_judged():
    def transform(table):
        return run_areas(table, None, AUTO).summary["fits"]["y_auto"]["transform"]

    table = skewed_areas(np.random.default_rng(2))
    assert transform(table) == "log"
    assert transform(table.assign(y=table.y - table.y.min())) == "none"
    assert transform(table[:6]) == "none"
    assert transform(published_areas(np.random.default_rng(2), MAP, rho=0.0)) == "none"


@pytest.mark.parametrize(
    ("keys", "wanted"),
    [
        ({"unit": "percent"}, ("beta_binomial", None)),
        ({"sample_size": "n"}, ("fh", "smoothed")),
        ({}, ("fh", None)),
    ],
)
def test_rates_are_counted_and_variances_smoothed_where_the_inputs_allow(keys, wanted):
    table = published_areas(np.random.default_rng(2), MAP).assign(n=40)
    direct = {"y": {"estimate": "y", "variance": "variance", **keys}}
    result = run_areas(table, None, AUTO, direct=direct)
    model = result.summary["fits"]["y_auto"]["model"]
    assert (model["method"], model.get("variances")) == wanted
    np.testing.assert_array_equal(result["y_auto_se"], run_areas(table, None, model, direct=direct)["y_auto_se"])


def test_more_covariates_than_areas_are_shrunk():
    rng = np.random.default_rng(2)
    noise = {f"z{number}": rng.normal(size=15) for number in range(20)}
    table = published_areas(rng, MAP)[:15].assign(**noise)
    assert run_areas(table, None, {**AUTO, "covariates": [*noise]}).summary["fits"]["y_auto"]["model"]["shrink"]


@pytest.mark.parametrize(
    ("change", "transform"),
    [(lambda y: y, "log"), (lambda y: np.log(y) ** 2, "box_cox"), (lambda y: y - y.median(), "log_shift")],
)
def test_with_a_census_it_models_households_on_the_scale_that_fits(change, transform):
    survey, census = survey_and_census(np.random.default_rng(3))
    survey = survey.assign(spending=change(survey.spending))
    result = run_households(survey, census, MAP, AUTO, indicators=["mean"])
    fit = result.summary["fits"]["mean_auto"]
    assert (fit["method"], fit["transform"], fit["fit"]) == ("ebp", transform, "adjusted")


@pytest.mark.parametrize(("cluster", "wanted"), [("block", True), ("code", False)])
def test_it_has_a_cluster_effect_where_clusters_differ_from_areas(cluster, wanted):
    survey, census = survey_and_census(np.random.default_rng(4))
    result = run_households(survey, census, MAP, {**AUTO, "select": "bic"}, survey_keys={"cluster": cluster})
    fit = result.summary["fits"]["p0_auto"]
    assert ("sigma2_cluster" in fit, fit["selection"]["kept"]) == (wanted, ["x"])


def test_with_covariates_of_the_areas_alone_it_models_the_areas():
    survey, census = survey_and_census(np.random.default_rng(5))
    areas = {"mean_x": census.groupby("area").x.mean().to_numpy()}
    result = run_households(survey, census, MAP, {"method": "auto", "covariates": ["mean_x"]}, areas=areas)
    model = result.summary["fits"]["p0_auto"]["model"]
    assert model["method"] == "beta_binomial"


@pytest.mark.parametrize("informative", [False, True])
def test_it_weights_the_fit_only_where_the_weights_go_with_the_residuals(informative):
    rng = np.random.default_rng(1)
    census = households(rng, MAP)
    rarely = census.spending > 100 if informative else census.urban == 1
    survey = census.assign(weight=2.0 + 4 * rarely).loc[lambda rows: rng.random(len(rows)) < 1 / rows.weight]
    model = {**AUTO, "covariates": ["x", "urban"], "replicates": 5}
    fit = run_households(survey, census, MAP, model, survey_keys={"weight": "weight"}).summary["fits"]["p0_auto"]
    assert fit["model"].get("weighted", False) == informative


def test_the_geometric_mean_of_households_comes_from_the_eblup():
    survey, census = survey_and_census(np.random.default_rng(1), each=40)
    result = run_households(survey, census, MAP, {**AUTO, "replicates": 2}, indicators=["geometric_mean", "p0"])
    fits = result.summary["fits"]
    assert [(name, fit["method"]) for name, fit in fits.items()] == [
        ("geometric_mean_auto", "eblup"),
        ("p0_auto", "ebp"),
    ]
    alone = run_households(survey, census, MAP, fits["geometric_mean_auto"]["model"], indicators=["geometric_mean"])
    np.testing.assert_array_equal(result["geometric_mean_auto"], alone["geometric_mean_auto"])


def test_a_faulty_file_of_neighbours_is_not_taken_for_having_none(tmp_path):
    table = published_areas(np.random.default_rng(2), MAP)
    with pytest.raises(AnalysisError, match=r"lost\.gal"):
        run_areas(table, None, AUTO, neighbours={"file": str(tmp_path / "lost.gal")})


def test_readers_are_told_the_chosen_model_by_its_title_and_the_summary_keeps_its_id():
    table = published_areas(np.random.default_rng(2), MAP, sd=1.2, rho=0.0)
    fit = run_areas(table, MAP, AUTO).summary["fits"]["y_auto"]
    assert "the model is Fay-Herriot." in auto_table(fit, Language()).note
    assert "the model is fh." in fit["auto"]["reason"]["message"]


def test_a_close_call_for_neighbours_is_not_called_a_better_fit_and_the_table_tells_the_twins_apart():
    def choice(aic_with_neighbours):
        plain = Recommendation(("y",), ModelSpec(method="beta_binomial"), ())
        found = spatial_if_better(
            None, plain, "beta_binomial", lambda model: aic_with_neighbours if model.spatial else 100.0, spatial=True
        )
        return found.model.spatial, str(found.reasons[-1]), auto_table({"auto": _stored(found)}, Language())

    assert choice(97.0)[:2] == (True, "Borrowing from neighbours improves the fit, so the model is spatial.")
    assert choice(101.1)[0] is False
    is_spatial, reason, table = choice(100.7)
    assert is_spatial and "about equally well" in reason and "unless its AIC is higher by 1" in table.note
    assert table.rows == (("Beta-binomial", "", "No", "", "100.0"), ("Beta-binomial", "", "Yes", "Yes", "100.7"))


def test_the_choice_goes_by_its_methods_name_unless_another_model_has_it():
    table, key = published_areas(np.random.default_rng(2), MAP), FitKey("y", "auto")
    assert str(fit_name(run_areas(table, None, AUTO).summary, key)) == "Fay-Herriot"
    both = run_areas(table, None, AUTO, {"method": "fh"}).summary
    assert str(fit_name(both, key)) == "Automatic choice: Fay-Herriot"
