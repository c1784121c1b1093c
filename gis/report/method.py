"""The report's account of the method, in plain words."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...sae_core.analysis.registry import METHODS
from ...sae_core.messages import listing, phrase
from ...sae_core.models.common import descriptions, references
from ...sae_core.results.result import CAUTION_RSE, RELIABLE_RSE, FieldInfo
from ...sae_core.spec.types import ModelSpec
from ...sae_core.tables.choice import auto_reason
from ..printing.wording import benchmark_sentence, model_of, model_title, outcome_sentence, rse_sentence
from ..saved import SavedResult
from ..translate import language, tr
from .document import Heading, Paragraph, Part, Section

_TRANSFORMS = {
    "log": phrase("The model is fitted to logarithms, and its results are converted back."),
    "log_shift": phrase("The model is fitted to logarithms after a shift chosen from the data, and converted back."),
    "box_cox": phrase("The model is fitted after a Box-Cox transform chosen from the data, and converted back."),
    "arcsin": phrase("The model is fitted on the arcsine scale, which keeps rates between 0% and 100%."),
    "logit": phrase("The model is fitted on the logit scale, which keeps rates between 0% and 100%."),
}


def method_section(saved: SavedResult) -> Section:
    """What is estimated, how each model works, how to read the precision, and the references."""
    parts: list[Part] = [Paragraph(_opening(saved))]
    cited = {references.TEXTBOOK, *(references.FGT for info in saved.estimates if info.about.is_poverty)}
    for info in first_of_each_model(saved):
        model = model_of(saved, info)
        parts += [Heading(model_title(saved, info, with_method=True)), *map(Paragraph, model_account(saved, info))]
        cited.update(METHODS[model.method].references if model.method in METHODS else ())
        if model.smooth:
            cited.add(references.SPLINES)
    parts += [Heading(tr("Reading the precision")), Paragraph(precision_account()), Heading(tr("References"))]
    return Section(tr("The method"), [*parts, *(Paragraph(citation, small=True) for citation in sorted(cited))])


def first_of_each_model(saved: SavedResult) -> list[FieldInfo]:
    """One estimate for each model: that of the first indicator which it gave."""
    labels = {info.model: info.label for info in saved.estimates}  # of several periods, the latest
    return [next(info for info in saved.estimates if info.label == label) for label in labels.values()]


def model_account(saved: SavedResult, info: FieldInfo) -> list[str]:
    """Paragraphs: how the method works, why it was chosen, and the covariates and options that this fit used."""
    model, fit = model_of(saved, info), saved.fit(info)
    method = METHODS.get(model.method)
    general = [*((method.description or (method.advice,)) if method else ()), descriptions.SPATIAL * model.spatial]
    described = [language().translate(text) for text in general if text]
    chosen = [tr("The method was chosen automatically."), auto_reason(fit["auto"], language())] if "auto" in fit else []
    options = [_TRANSFORMS.get(fit.get("transform", ""), ""), *_household_options(model)]
    sentences = [language().translate(text) for text in options if text]
    if "selection" in fit:
        sentences.append(
            tr("The covariates were chosen from: {names}.", names=listing(fit["selection"]["candidates"], 60))
        )
    if model.covariates:
        sentences.append(tr("Covariates: {names}.", names=listing(model.covariates, 60)))
    if model.smooth:
        names = listing(term.covariate or tr("the areas' positions") for term in model.smooth)
        sentences.append(tr("Smooth curves are fitted for: {names}.", names=names))
    if info.period and "sigma2_time" not in fit:
        sentences.append(tr("Each period is estimated by itself. This account is of {period}.", period=info.period))
    if model.weighted:
        sentences.append(tr("The fit uses the survey's weights."))
    sentences += [_error_account(model, fit), benchmark_sentence(saved, info)]
    return [" ".join(filter(None, paragraph)) for paragraph in (described, chosen, sentences) if paragraph]


def precision_account() -> str:
    """What the RSE, its classes and the interval mean, for a reader who is no statistician."""
    classes = tr(
        "An estimate is reliable up to an RSE of {caution:.0f}%, to be used with caution up to {unreliable:.0f}%, "
        "and unreliable beyond. A small rate has a large RSE even when its error is small, so read the standard error "
        "too. A 95% interval is meant to hold the true value in 95 areas of 100, if the model and the data are right.",
        caution=RELIABLE_RSE,
        unreliable=CAUTION_RSE,
    )
    return f"{rse_sentence()} {classes}"


def _opening(saved: SavedResult) -> str:
    sentences = [
        tr(
            "A survey has too few households in a small area to give a reliable figure for it. Small area estimation "
            "makes up for that with what is known of every area, and with the samples of the other areas."
        ),
        *dict.fromkeys(language().translate(text) for info in saved.estimates if (text := info.about.definition)),
        *dict.fromkeys(text for info in saved.estimates if (text := outcome_sentence(saved, info))),
    ]
    if survey := saved.analysis.survey:
        if survey.size:
            sentences.append(tr("The figures count persons."))
        elif survey.weight and saved.analysis.census is None:
            sentences.append(tr("The figures count what the survey's weights stand for: households or persons."))
        else:
            sentences.append(tr("The figures count the survey's rows, such as households."))
    return " ".join(sentences)


def _household_options(model: ModelSpec) -> list[str]:
    chosen = {
        phrase("Households scatter around the model as the survey's own do, not along a normal curve."): model.errors
        == "empirical",
        phrase("The households' variance may differ between areas."): "area" in model.error_variance,
        phrase("The households' variance may depend on their covariates."): "covariates" in model.error_variance,
        phrase(
            "The very lowest values are raised for the fit, and the very highest predictions are held in."
        ): model.tails == "guarded",
        phrase("Each area's census means of the covariates are offered to the model as well."): model.area_means,
    }
    return [text for text, applies in chosen.items() if applies]


def _error_account(model: ModelSpec, fit: Mapping[str, Any]) -> str:
    if fit.get("mse") == "none":
        return tr("The precision of these estimates was not measured.")
    if fit.get("mse") == "bootstrap":
        return tr(
            "The standard errors come from a bootstrap: {replicates:,} surveys were simulated from the model, "
            "and it was fitted again to each.",
            replicates=model.replicates,
        )
    if fit.get("mse") == "conditional":
        return tr("The standard errors are conditional on the survey: each fits its own area's level and interval.")
    return tr("The standard errors come from a formula.") if fit.get("mse") == "analytic" else ""
