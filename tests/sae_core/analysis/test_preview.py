"""What the window shows before a run is what the run then does."""

from sae_mapper.sae_core.analysis.advice import advise
from sae_mapper.sae_core.analysis.run import run_analysis
from sae_mapper.sae_core.feedback import Feedback
from sae_mapper.sae_core.spec.file import parse_analysis
from support.years import areas_of, household_years


def test_the_advice_for_a_value_of_0_and_1_is_for_a_rate():
    survey = household_years(years=(2022,))
    tables = {"areas": areas_of(survey), "survey": survey, "census": survey[["code", "x"]]}
    settings = {
        "areas": {"source": "areas", "id": "code"},
        "survey": {"source": "survey", "area": "code", "value": "sick"},
        "census": {"source": "census", "area": "code"},
        "models": [{"method": "auto", "covariates": ["x"]}],
    }
    analysis = parse_analysis(settings)
    (advice,) = advise(analysis, Feedback(), tables=tables, extra_columns={}, geometry=None)
    ran = run_analysis(analysis, tables=tables).summary["fits"]["mean_auto"]
    assert advice.model.method == ran["method"] == "ebp_logit"
