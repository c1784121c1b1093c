"""The regions, covariates and areas behind a fit's checks."""

from __future__ import annotations

import math

from ..messages import Language, phrase
from ..results.format import StoredFit, checks_of
from .table import Table, four_digits, in_unit, number, p_value

_STATISTICS = {
    "mean": phrase("Mean"),
    "sd": phrase("Standard deviation"),
    "minimum": phrase("Minimum"),
    "maximum": phrase("Maximum"),
    "skewness": phrase("Skewness"),
    "extremes": phrase("Estimates of 0% or 100%"),
    "chi_square": phrase("Chi-squared"),
}


def regions_table(fit: StoredFit, language: Language) -> Table | None:
    """The model's aggregates against the survey's."""
    if not (brown := checks_of(fit).get("brown")):
        return None
    if all(math.isclose(row["model"], row["direct"], rel_tol=1e-9) for row in brown["aggregates"]):
        return None  # the model was benchmarked to these very figures
    rows = tuple(
        (
            language.say("All areas together") if row["column"] is None else row["region"],
            in_unit(row["direct"], fit, language),
            in_unit(row["model"], fit, language),
            number(row["model"] / row["direct"] - 1 if row["direct"] else None, language, "+.1%"),
            number(row["z"], language, ".1f"),
        )
        for row in brown["aggregates"]
    )
    note = language.say("Both are weighted means of the sampled areas. A z between -2 and 2 is within sampling error.")
    if brown["regions"] > len(rows):
        shown = language.say("Of {count:,} regions, those that differ most are shown.", count=brown["regions"] - 1)
        note = f"{note} {shown}"
    headings = (
        language.say("Region"),
        language.say("Direct"),
        language.say("Model"),
        language.say("Relative difference"),
        "z",
    )
    return Table("regions", language.say("Model against survey in larger regions"), headings, rows, note)


def census_table(fit: StoredFit, language: Language) -> Table:
    """Each covariate's mean in the survey and in the census."""
    rows = tuple(
        (
            row["name"],
            four_digits(row["survey"], language),
            four_digits(row["census"], language),
            p_value(row["p_value"], language),
            number(row["effect"], language, "+.3f"),
        )
        for row in checks_of(fit).get("census") or ()
    )
    headings = (
        language.say("Covariate"),
        language.say("Survey"),
        language.say("Census"),
        language.say("p-value"),
        language.say("Effect"),
    )
    note = language.say(
        "Means over the households of the sampled areas. The effect is how far the difference moves the predictions, "
        "in standard deviations of the residuals."
    )
    return Table("census", language.say("Survey against census"), headings, rows, note)


def influence_table(fit: StoredFit, language: Language) -> Table | None:
    """The outliers, and the areas with the largest Cook's distance."""
    if not (found := checks_of(fit).get("influence")):
        return None
    rows = tuple(
        (row["area"], number(row["residual"], language, ".2f"), number(row["cook"], language, ".3f"))
        for row in found["areas"]
    )
    note = language.say("A residual beyond {limit:.1f}, up or down, is an outlier.", limit=found["outlier_limit"])
    if found["above_limit"] is not None:
        above = language.say(
            "Areas with a Cook's distance above {limit:.2g}: {count:,}. About one in twenty is usual.",
            limit=found["limit"],
            count=found["above_limit"],
        )
        note = f"{note} {above}"
    headings = (language.say("Area"), language.say("Standardised residual"), language.say("Cook's distance"))
    return Table("influence", language.say("Influential areas"), headings, rows, note)


def extrapolation_table(fit: StoredFit, language: Language) -> Table | None:
    """The unsampled areas whose covariates lie farthest outside the sampled range."""
    if not (found := checks_of(fit).get("extrapolation")):
        return None
    rows = tuple(
        (row["area"], row["covariate"], *(number(it, language) for it in (row["value"], row["lowest"], row["highest"])))
        for row in found["areas"]
    )
    headings = (
        language.say("Area"),
        language.say("Covariate"),
        language.say("Value"),
        language.say("Lowest sampled"),
        language.say("Highest sampled"),
    )
    return Table("extrapolation", language.say("Areas outside the sampled range"), headings, rows, text_columns=2)


def predictive_table(fit: StoredFit, language: Language) -> Table:
    """Statistics of the direct estimates against their range in simulated data."""
    rows = tuple(
        (
            language.say(_STATISTICS[row["statistic"]]),
            *(number(it, language) for it in (row["observed"], row["lower"], row["upper"])),
            p_value(row["p_value"], language),
        )
        for row in (fit["predictive"]["checks"] if "predictive" in fit else ())
    )
    headings = (
        language.say("Of the direct estimates"),
        language.say("Observed"),
        language.say("Simulated, from"),
        language.say("Simulated, to"),
        language.say("p-value"),
    )
    note = language.say("The range holds 95% of the data sets simulated from the model. A p-value near 0 or 1 is bad.")
    return Table("predictive", language.say("Posterior predictive checks"), headings, rows, note)
