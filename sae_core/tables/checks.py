"""A fit's tests in one table, and the checks that did not apply in another."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Optional

from ..messages import Language, phrase
from ..results.format import StoredFit, StoredShape, checks_of, skipped_of
from .choice import compared_spatial
from .table import Table, in_unit, number, p_value, stored_text

_Line = tuple[str, str, Optional[float]]  # the test, its figure and its p-value

_TITLES = {
    "coefficients": phrase("Coefficients"),
    "r_squared": phrase("R-squared"),
    "rho": phrase("Interval of rho"),
    "moran_direct": phrase("Moran's I of the direct estimates"),
    "moran_residuals": phrase("Moran's I of the residuals"),
    "spatial_test": phrase("Spatial against non-spatial model"),
    "neighbour_rules": phrase("Rules for neighbours compared"),
    "direct_shape": phrase("Normality of the direct estimates"),
    "residuals": phrase("Normality of the residuals"),
    "area_effects": phrase("Normality of the area effects"),
    "pattern": phrase("Residuals against fitted values"),
    "influence": phrase("Influential areas"),
    "brown": phrase("Agreement with the direct estimates"),
    "census": phrase("Survey against census"),
    "extrapolation": phrase("Areas outside the sampled range"),
    "weights": phrase("Informative weights"),
    "clusters": phrase("Correlation within clusters"),
    "leave_one_out": phrase("Prediction error without the area's sample"),
}


def checks_table(fit: StoredFit, language: Language) -> Table:
    """A line for each test that was made, with its figure and p-value."""
    lines = [*_spatial(fit, language), *_residuals(fit, language), *_brown(fit, language), *_others(fit, language)]
    rows = tuple((name, figure, p_value(probability, language)) for name, figure, probability in lines)
    note = language.say(
        "A small p-value means that chance hardly explains the figure. The verdict weighs its size too."
    )
    if checks_of(fit).get("brown"):
        slope = language.say("A slope above 1 is usual, since each estimate contains part of the direct one.")
        note = f"{note} {slope}"
    headings = (language.say("Test"), language.say("Figure"), language.say("p-value"))
    return Table("checks", language.say("Tests of the model"), headings, rows, note)


def skipped_table(fit: StoredFit, language: Language) -> Table:
    """Why each of the other checks did not apply."""
    skipped = skipped_of(fit)
    rows = tuple(
        (language.say(title), stored_text(skipped[name], language))
        for name, title in _TITLES.items()
        if name in skipped and not (name == "spatial_test" and compared_spatial(fit))
    )
    headings = (language.say("Check"), language.say("Reason"))
    return Table("skipped", language.say("Checks that were not made"), headings, rows, text_columns=2)


def shapes(fit: StoredFit, language: Language) -> list[tuple[str, StoredShape]]:
    """The checks of normality that were made, each with its title."""
    checks = checks_of(fit)
    both = {
        language.say("Residuals"): checks.get("residuals"),
        language.say("Area effects"): checks.get("area_effects"),
    }
    return [(title, shape) for title, shape in both.items() if shape]


def _spatial(fit: StoredFit, language: Language) -> Iterator[_Line]:
    checks = checks_of(fit)
    for name, moran in (
        ("moran_direct", checks.get("moran_direct")),
        ("moran_residuals", checks.get("moran_residuals")),
    ):
        if moran:
            title, figure = language.say(_TITLES[name]), number(moran["i"], language, ".3f")
            yield title, figure, moran["p_value"]
            if moran["permutations"]:
                title = language.say("{test}, by {count} permutations", test=title, count=moran["permutations"])
                yield title, figure, moran["permutation_p"]
    if test := checks.get("spatial_test"):
        title = language.say("Spatial against non-spatial model: likelihood ratio")
        yield title, number(test["statistic"], language, ".2f"), test["p_value"]


def _residuals(fit: StoredFit, language: Language) -> Iterator[_Line]:
    if direct := checks_of(fit).get("direct_shape"):
        title = language.say("{of}: Shapiro-Wilk W", of=language.say("Direct estimates"))
        yield title, number(direct["shapiro_w"], language, ".3f"), direct["shapiro_p"]
    for of, shape in shapes(fit, language):
        yield (
            language.say("{of}: Shapiro-Wilk W", of=of),
            number(shape["shapiro_w"], language, ".3f"),
            shape["shapiro_p"],
        )
        yield language.say("{of}: skewness (0 if normal)", of=of), number(shape["skewness"], language, ".3f"), None
        yield language.say("{of}: kurtosis (3 if normal)", of=of), number(shape["kurtosis"], language, ".3f"), None
    if pattern := checks_of(fit).get("pattern"):
        title = language.say("Spread of the residuals, highest over lowest third")
        yield title, number(pattern["spread_ratio"], language, ".2f"), pattern["spread_p"]
        title = language.say("Share of the residuals that a curve explains")
        yield title, number(pattern["curvature"], language, ".1%"), pattern["curvature_p"]


def _brown(fit: StoredFit, language: Language) -> Iterator[_Line]:
    if not (brown := checks_of(fit).get("brown")):
        return
    if line := brown["regression"]:
        title = language.say("Direct on model estimates: intercept 0 and slope 1")
        figure = f"{in_unit(line['intercept'], fit, language)}; {number(line['slope'], language, '.2f')}"
        yield title, figure, line["p_value"]
    if test := brown["goodness_of_fit"]:
        title = language.say("Goodness of fit: chi-squared for {areas:,} areas", areas=brown["areas"])
        yield title, number(test["statistic"], language, ",.1f"), test["p_value"]
    if test := brown["apart"]:
        title = language.say("Areas whose direct and model intervals do not overlap")
        yield title, number(test["statistic"], language, ",.0f"), test["p_value"]


def _others(fit: StoredFit, language: Language) -> Iterator[_Line]:
    if bins := fit.get("calibration"):
        title = language.say("Calibration: Hosmer-Lemeshow chi-squared")
        yield title, number(bins["statistic"], language, ",.1f"), bins["p_value"]
        title = language.say("How well the covariates tell yes from no: AUC (0.5 by chance)")
        yield title, number(bins["auc"], language, ".3f"), None
    if weights := checks_of(fit).get("weights"):
        title = language.say("Shift of the residuals when weighted, in standard deviations")
        yield title, number(weights["shift"], language, ".3f"), weights["p_value"]
    if test := checks_of(fit).get("clusters"):
        yield language.say(_TITLES["clusters"]), number(test["correlation"], language, ".3f"), test["p_value"]
    if found := checks_of(fit).get("extrapolation"):
        figure = language.say("{outside:,} of {unsampled:,}", outside=found["outside"], unsampled=found["unsampled"])
        yield language.say("Unsampled areas outside the sampled range"), figure, None
    if left_out := checks_of(fit).get("leave_one_out"):
        yield language.say(_TITLES["leave_one_out"]), in_unit(left_out["error"], fit, language), None
