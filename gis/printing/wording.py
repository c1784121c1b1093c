"""What a map, a report or a workbook says about where its figures come from."""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import PureWindowsPath

from ...sae_core.analysis.registry import METHODS
from ...sae_core.fit_key import Kind
from ...sae_core.messages import Message, listing, phrase
from ...sae_core.results.format import StoredOutcome
from ...sae_core.results.result import FieldInfo
from ...sae_core.spec.convert import from_json
from ...sae_core.spec.types import LAYER_PREFIX, ModelSpec
from ...sae_core.tables.models import fit_name
from ..saved import SavedResult
from ..styling.titles import field_title, format_value, period_title, worded_for
from ..translate import language, render, tr
from .regions import level_word

_ID_ENDING = re.compile(r"_[0-9a-f]{8}(_[0-9a-f]{4}){3}_[0-9a-f]{12}$")
_QUANTITIES = {
    Kind.SE: phrase("{indicator}: standard error"),
    Kind.RSE: phrase("Relative standard error (RSE)"),
    Kind.LOWER: phrase("{indicator}: lower 95% bound"),
    Kind.UPPER: phrase("{indicator}: upper 95% bound"),
    Kind.CHANGE: phrase("{indicator}: change"),
    Kind.FELL: phrase("{indicator}: probability of a fall"),
    Kind.POOR: phrase("Number of poor"),
    Kind.RANK: phrase("Rank (1 is the poorest)"),
}


def main_title(saved: SavedResult, info: FieldInfo, chosen: str = "") -> str:
    """The chosen title, or else the analysis's, or else what the field holds and the year."""
    return one_line(chosen or saved.analysis.title) or with_year(quantity_title(saved, info), saved, info)


def indicator_title(saved: SavedResult, info: FieldInfo) -> str:
    """A bare "Mean" says nothing, so the column that it is the mean of is added."""
    analysis, name = saved.analysis, info.indicator or info.name
    indicator, published = info.about, analysis.direct.get(name)
    if published and published.title:
        return one_line(published.title)
    text = one_line(render(indicator.title)).replace("_", " ")
    if indicator.is_built_in and not (indicator.is_poverty or indicator.total_of):
        column = analysis.survey.value if analysis.survey else analysis.direct[name].column
        if column.casefold() != name:
            text = tr("{statistic} of {column}", statistic=text, column=column.replace("_", " "))
    return text[:1].upper() + text[1:]


def quantity_title(saved: SavedResult, info: FieldInfo, names_subject: bool = True) -> str:
    """What a field holds, without the model's label, which means nothing to the reader of a map."""
    if info.kind is Kind.ESTIMATE:
        return indicator_title(saved, info)
    targeting = saved.summary.get("targeting", {}).get(info.key.name)
    if targeting and info.kind is Kind.EXCEEDS:
        threshold = format_value(targeting["threshold"], replace(info, kind=Kind.ESTIMATE), currency(saved))
        return tr(
            "{indicator}: probability of exceeding {value}", indicator=indicator_title(saved, info), value=threshold
        )
    if targeting and info.kind is Kind.POOREST:
        template = phrase("Probability of being among the poorest {share:g}% of areas")
        text = worded_for(info, template, share=100 * targeting["share"])
    elif info.kind in _QUANTITIES:
        text = worded_for(info, _QUANTITIES[info.kind], indicator=indicator_title(saved, info))
    else:
        return field_title(info)
    if info.kind in (Kind.POOR, Kind.POOREST, Kind.RANK) and not info.about.is_built_in and names_subject:
        return tr("{heading}: {finding}", heading=indicator_title(saved, info), finding=text)
    return text


def currency(saved: SavedResult) -> str:
    """Empty if the analysis names none."""
    return saved.analysis.currency or ""


def with_year(text: str, saved: SavedResult, info: FieldInfo | None = None) -> str:
    """With the field's period, or else the year that the analysis names, if any."""
    year = _year(saved, info)
    return tr("{text}, {year}", text=text, year=year) if year else text


def _year(saved: SavedResult, info: FieldInfo | None) -> str:
    return (info and period_title(info)) or ("" if saved.analysis.year is None else str(saved.analysis.year))


def one_line(text: str) -> str:
    """Line breaks and runs of spaces become single spaces."""
    return " ".join(text.split())


def model_of(saved: SavedResult, info: FieldInfo) -> ModelSpec:
    """The model that was really fitted, after any automatic choice."""
    model: ModelSpec = from_json(saved.fit(info)["model"], ModelSpec, "models")
    return model


def method_title(model: ModelSpec) -> str:
    """A result that a newer version wrote may name a method that this one lacks."""
    method = METHODS.get(model.method)
    return language().translate(method.title) if method else model.method


def model_title(saved: SavedResult, info: FieldInfo, with_method: bool = False) -> str:
    """What tables call the model. For a heading, the user's own label is followed by the method."""
    name = render(fit_name(saved.summary, info.key, dated=False))
    if with_method and info.model not in METHODS:
        return tr("{heading}: {finding}", heading=name, finding=method_title(model_of(saved, info)))
    return name


def source_sentence(saved: SavedResult) -> str:
    """The analyst's own credit line or, failing that, the names of the inputs."""
    analysis = saved.analysis
    if analysis.sources:
        return tr("Sources: {sources}.", sources=one_line(analysis.sources).rstrip("."))
    tables = (analysis.survey, analysis.census, *analysis.area_tables, analysis.areas)
    files = (file for table in tables if table for _, each in table.with_joined("") for file in each.files)
    names = dict.fromkeys(source_name(file.source) for file in files)
    return tr("Sources: {sources}.", sources=listing(names))


def source_name(source: str) -> str:
    """Without the folder, which means nothing to a reader, or the random ending of a layer's id."""
    if source.startswith(LAYER_PREFIX):
        return _ID_ENDING.sub("", source.removeprefix(LAYER_PREFIX))
    return PureWindowsPath(source).name


def _outcome_of(saved: SavedResult, info: FieldInfo) -> StoredOutcome | None:
    outcomes, name = saved.summary.get("outcomes", {}), info.key.indicator
    return outcomes.get(name) or outcomes.get(name.removesuffix("_total"))


def outcome_sentence(saved: SavedResult, info: FieldInfo) -> str:
    """What an outcome counts, and among whom; empty for any other indicator."""
    outcome = _outcome_of(saved, info)
    return one_line(render(Message.from_json(outcome["definition"]))) if outcome else ""


def line_sentence(saved: SavedResult, info: FieldInfo) -> str:
    """Empty for an indicator that no poverty line enters."""
    outcome = _outcome_of(saved, info)
    lines = outcome["poverty_line"] if outcome else saved.summary.get("poverty_line")
    if info.period:
        lines = _lines_of_periods(saved, info, info.key.indicator.removesuffix("_total") if outcome else "")
    if not lines or not info.about.is_poverty:
        return ""
    lowest, highest = (_amount(lines[end], saved.analysis.currency) for end in ("lowest", "highest"))
    if lowest == highest:
        return tr("Poverty line: {amount}.", amount=lowest)
    return tr("Poverty lines: from {lowest} to {highest}.", lowest=lowest, highest=highest)


def _lines_of_periods(saved: SavedResult, info: FieldInfo, outcome: str) -> dict[str, float] | None:
    found = (
        saved.summary["periods"]["lines"].get(period or "", {}).get(outcome) for period in (info.since, info.period)
    )
    ends = [end for lines in found if lines for end in lines.values()]
    return {"lowest": min(ends), "highest": max(ends)} if ends else None


def method_sentence(model: ModelSpec) -> str:
    """Names the method by its title, not by the model's label."""
    return tr("Method: {method}.", method=method_title(model))


def benchmark_sentence(saved: SavedResult, info: FieldInfo) -> str:
    """What was done, which may be less than was asked for: an indicator or a region can lack a target."""
    estimate = saved.find(Kind.ESTIMATE, info.indicator, info.label) or info
    report = saved.summary.get("benchmarks", {}).get(estimate.key.name)
    left = [region["region"] for region in report["regions"] if region["change"] is None] if report else []
    if not report or len(left) == len(report["regions"]):
        return tr("The figures are not benchmarked.")
    to_direct = isinstance(report["to"], str)  # official figures are listed by indicator
    if to_direct and report["by"]:
        text = tr(
            "The figures are benchmarked to the direct estimate for each {level}.", level=level_word(report["by"])
        )
    elif report["by"]:
        text = tr(
            "The figures are benchmarked to the official figure for each {level}.", level=level_word(report["by"])
        )
    else:
        figure = format_value(report["regions"][0]["target"], estimate, currency(saved))
        direct = tr(
            "The figures are benchmarked to the direct estimate for all areas together, {figure}.", figure=figure
        )
        text = tr("The figures are benchmarked to the official figure for all areas together, {figure}.", figure=figure)
        text = direct if to_direct else text
    return " ".join([text, tr("Left as they were: {regions}.", regions=listing(left, 5))]) if left else text


def provenance(saved: SavedResult, info: FieldInfo, dated: FieldInfo | None = None) -> list[list[str]]:
    """Two paragraphs of sentences: the outcome, sources, year and poverty line; the method and benchmarking.

    `dated` tells the periods of a sheet that has several.
    """
    year = _year(saved, dated or info)
    data = [
        outcome_sentence(saved, info),
        source_sentence(saved),
        year and tr("Year: {year}.", year=year),
        line_sentence(saved, dated or info),
    ]
    model = None if info.label is None else model_of(saved, info)
    return [list(filter(None, data)), [method_sentence(model), benchmark_sentence(saved, info)] if model else []]


def rse_sentence() -> str:
    """Explains the RSE to a reader who is no statistician."""
    return tr("The RSE (relative standard error) is the standard error as a percentage of the estimate.")


def _amount(value: float, currency: str | None) -> str:
    number = language().number(value, ",.0f" if value >= 1000 or value == int(value) else ",.2f")
    return f"{currency}\N{NO-BREAK SPACE}{number}" if currency else number
