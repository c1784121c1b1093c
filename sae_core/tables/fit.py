"""One fit: its coefficients and parameters, with the tables of how it was chosen and checked."""

from __future__ import annotations

from ..fit_key import FitKey
from ..messages import ENGLISH, Language, phrase
from ..results.format import StoredFit, StoredInterval, Summary, checks_of, fit_of
from .checks import checks_table, skipped_table
from .choice import auto_table, rules_table, selection_table
from .details import census_table, extrapolation_table, influence_table, predictive_table, regions_table
from .models import transform_name
from .table import Table, four_digits, number, p_value, without_empty_columns

_POSTERIOR = {
    "sigma_v": phrase("Standard deviation of the area effects (sigma_v)"),
    "sigma_s": phrase("Standard deviation of the spatial effect (sigma_s)"),
    "p": phrase("Share of the upper Beta (p)"),
    "w": phrase("Distance between the two Betas (w)"),
}


def fit_tables(summary: Summary, key: FitKey, language: Language = ENGLISH) -> list[Table]:
    """Those that apply to this fit."""
    fit = fit_of(summary, key)
    makers = (
        auto_table,
        selection_table,
        _coefficients,
        _parameters,
        checks_table,
        predictive_table,
        regions_table,
        census_table,
        influence_table,
        extrapolation_table,
        rules_table,
        skipped_table,
    )
    tables = (make(fit, language) for make in makers)
    return [without_empty_columns(table) for table in tables if table is not None and table.rows]


def _coefficients(fit: StoredFit, language: Language) -> Table:
    posterior = {entry["name"]: entry for entry in fit.get("parameters", ())}
    found = checks_of(fit).get("coefficients") or ()
    rows = tuple(
        (
            language.say("Intercept") if place == 0 else row["name"],
            four_digits(row["estimate"], language),
            four_digits(row["se"], language),
            _interval(posterior.get(row["name"]), language),
            number(row["statistic"], language, ".2f"),
            p_value(row["p_value"], language),
            number(row["vif"], language, ".1f"),
        )
        for place, row in enumerate(found)
    )
    headings = (
        language.say("Term"),
        language.say("Estimate"),
        language.say("Standard error"),
        language.say("95% interval"),
        "t" if any(row["degrees"] for row in found) else "z",
        language.say("p-value"),
        language.say("VIF"),
    )
    scale, notes = "logit" if posterior else fit.get("link") or fit.get("transform", "none"), []
    if scale != "none":
        notes.append(
            language.say('The coefficients are on the scale of the transform "{name}".', name=transform_name(scale))
        )
    if "selection" in fit:
        notes.append(language.say("The covariates were selected on the same data, so the p-values are too small."))
    return Table("coefficients", language.say("Coefficients"), headings, rows, " ".join(notes))


def _parameters(fit: StoredFit, language: Language) -> Table:
    explained, sampler = checks_of(fit).get("r_squared"), fit.get("sampler", {})
    others = (row for row in fit.get("parameters", ()) if row["kind"] != "coefficient")
    entries: list[tuple[str, object, str, StoredInterval | None]] = [
        (language.say("Variance of the area effects"), fit.get("sigma2_u"), "", None),
        (language.say("Variance between clusters"), fit.get("sigma2_cluster"), "", None),
        (language.say("Variance between households"), fit.get("sigma2_e"), "", None),
        (language.say("Precision of the rates around the regression (phi)"), fit.get("phi"), "", None),
        (language.say("Variance of the spatial effect"), fit.get("sigma2_spatial"), "", None),
        (language.say("Spatial correlation (rho)"), fit.get("rho"), ".3f", checks_of(fit).get("rho")),
        (language.say("Variance of the new effects in each period"), fit.get("sigma2_time"), "", None),
        (language.say("Correlation from one period to the next"), fit.get("rho_time"), ".3f", None),
        (language.say("Parameter of the transform"), fit.get("lambda"), "", None),
        *((language.translate(_POSTERIOR.get(row["name"], row["name"])), row["mean"], "", row) for row in others),
        (language.say("R-squared of the covariates"), explained and explained["marginal"], ".3f", None),
        (language.say("R-squared with the area effects"), explained and explained["conditional"], ".3f", None),
        (language.say("Log-likelihood"), fit.get("loglik"), ",.2f", None),
        (language.say("Largest R-hat"), sampler.get("r_hat"), ".3f", None),
        (
            language.say("Smallest effective sample size"),
            sampler and min(sampler["ess_bulk"], sampler["ess_tail"]),
            ",.0f",
            None,
        ),
        (language.say("Divergent steps"), sampler.get("divergences"), ",", None),
        (language.say("Failed bootstrap replicates"), fit.get("failed_replicates"), ",", None),
    ]
    rows = tuple(
        (name, number(value, language, spec), _interval(interval, language, spec))
        for name, value, spec, interval in entries
        if isinstance(value, (int, float))
    )
    headings = (language.say("Parameter"), language.say("Estimate"), language.say("95% interval"))
    return Table("parameters", language.say("The fitted model"), headings, rows)


def _interval(ends: StoredInterval | None, language: Language, spec: str = "") -> str:
    if ends is None:
        return ""
    lower, upper = (
        number(end, language, spec or ("" if abs(end) >= 100 else ".3g")) for end in (ends["lower"], ends["upper"])
    )
    return language.say("{lower} to {upper}", lower=lower, upper=upper)
