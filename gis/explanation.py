"""How one area's figure came about, in plain sentences. It is made from the saved result alone."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from ..sae_core.analysis.registry import METHODS
from ..sae_core.fit_key import Kind
from ..sae_core.models.common.method import Level
from ..sae_core.results.format import is_direct
from ..sae_core.results.result import FieldInfo
from ..sae_core.tables.verdict import DISCREDITED, is_discredited
from .precision import direct_twin, figure_text, reliability_word
from .saved import SavedResult
from .sources_table import column_name, read_sources
from .styling.titles import format_value
from .translate import render, tr


@dataclass(frozen=True)
class AreaFigure:
    """One estimate of one area or region."""

    saved: SavedResult
    estimate: FieldInfo
    area: int

    def paragraphs(self) -> dict[str, str]:
        """By their headings: the estimate with its interval, the sample, the covariates and the weighing."""
        parts = {tr("Estimate"): self._interval(), tr("Sample"): self._sample()}
        if not is_direct(self.saved.fit(self.estimate)) and self._value(self.estimate) is not None:
            parts |= {tr("Covariates"): self._covariates(), tr("How they were weighed"): self._weighing()}
        return {heading: text for heading, sentences in parts.items() if (text := " ".join(sentences))}

    def _value(self, info: FieldInfo | None) -> float | None:
        value = None if info is None else self.saved.table[info.name][self.area]
        return value if isinstance(value, (int, float)) and math.isfinite(value) else None

    def _field(self, kind: Kind, of: FieldInfo | None = None) -> float | None:
        of = of or self.estimate
        return self._value(self.saved.find(kind, of.indicator, of.label))

    def _text(self, value: float | None) -> str:
        return format_value(value, self.estimate, self.saved.analysis.currency or "")

    @cached_property
    def _sources(self) -> dict[str, float]:
        saved = self.saved
        return (
            read_sources(saved.path, saved.sources_table, self.area, saved.codes[self.area])
            if saved.sources_table
            else {}
        )

    def _source(self, name: str) -> float | None:
        value = self._sources.get(column_name(self.estimate.key, name))
        return value if value is not None and math.isfinite(value) else None

    @property
    def _is_of_value(self) -> bool:
        return bool(self.saved.fit(self.estimate).get("sources_of_value"))

    def _modelled(self, name: str) -> str:
        """A source in the unit of what the model was fitted to."""
        value = self._source(name)
        if value is None or not self._is_of_value:
            return self._text(value)
        return figure_text(value)

    @property
    def _direct(self) -> FieldInfo | None:
        return direct_twin(self.saved, self.estimate)

    @property
    def _value_column(self) -> str:
        analysis = self.saved.analysis
        outcome = analysis.outcomes.get(self.estimate.key.indicator)
        return (outcome and outcome.value) or (analysis.survey.value if analysis.survey else "")

    def _interval(self) -> Iterator[str]:
        value, lower, upper, rse = map(self._field, (Kind.ESTIMATE, Kind.LOWER, Kind.UPPER, Kind.RSE))
        if value is None:
            yield tr("There is none. The notes under Verdict say why.")
        elif lower is None or upper is None:
            yield tr("{value}, without an interval.", value=self._text(value))
        else:
            figures = {"value": self._text(value), "lower": self._text(lower), "upper": self._text(upper)}
            yield tr("{value}, with a 95% interval from {lower} to {upper}.", **figures)
        grade = self.saved.find(Kind.RELIABILITY, self.estimate.indicator, self.estimate.label)
        is_failed = is_discredited(self.saved.summary, self.estimate.key)
        if rse is not None and grade is not None and not is_failed:
            word = reliability_word(self.saved.table[grade.name][self.area])
            yield tr("Its RSE is {rse:.1f}%: {reliability}.", rse=rse, reliability=word)
        elif rse is not None:
            yield tr("Its RSE is {rse:.1f}%.", rse=rse)
        if is_failed:
            yield render(DISCREDITED)

    def _sample(self) -> Iterator[str]:
        size, direct = self._value(self.saved.sample_size(self.estimate)), self._direct
        if size == 0:
            yield tr("The survey has no sample here.")
            return
        if size is not None:
            yield tr("The sample size is {size:,.0f}.", size=size)
        if direct != self.estimate and (value := self._value(direct)) is not None:
            yield tr("By itself the sample gives {value}, the direct estimate.", value=self._text(value))
            lower, upper = (self._field(kind, direct) for kind in (Kind.LOWER, Kind.UPPER))
            if lower is not None and upper is not None:
                yield tr("Its interval runs from {lower} to {upper}.", lower=self._text(lower), upper=self._text(upper))

    def _covariates(self) -> Iterator[str]:
        if self._source("covariates") is None:
            return
        if self._is_of_value:
            yield tr(
                'They alone put "{column}" at {value} for a typical household here.',
                column=self._value_column,
                value=self._modelled("covariates"),
            )
        else:
            yield tr("They alone predict {value}.", value=self._modelled("covariates"))
        if self._source("neighbours") is not None:
            yield tr("With the neighbours' samples, that becomes {value}.", value=self._modelled("neighbours"))
        if self._source("periods") is not None:
            yield tr("With the samples of the other periods, that becomes {value}.", value=self._modelled("periods"))

    def _weighing(self) -> Iterator[str]:
        if self.saved.column:
            yield tr("A region's figure is made from those of its areas. Choose the level of the areas to see them.")
            return
        fit = self.saved.fit(self.estimate)
        method = METHODS.get(fit.get("method", ""))
        weight = self._field(Kind.GAMMA)
        if method and method.level is Level.DESIGN:
            corrected = tr("The prediction is corrected by how far it misses the households of this area's sample.")
            yield corrected if method.needs_census else tr("The figure rests on this area's sample alone.")
        elif (
            weight == 0
            or self._value(self.saved.sample_size(self.estimate)) == 0
            or (method and not method.predicts_area_effects)
        ):
            yield tr("The figure rests on the model's prediction alone.")
        elif weight is None:
            yield tr("This method gives the sample no single weight. The larger the sample, the more it counts.")
            yield from self._place_between()
        else:
            if self._is_of_value and self._source("sample") is not None:
                yield tr(
                    'The sample puts "{column}" at {value}.', column=self._value_column, value=self._modelled("sample")
                )
            yield tr("The sample counts for {own:.0%}, and the prediction for {rest:.0%}.", own=weight, rest=1 - weight)
            if self._source("blend") is not None:
                yield tr("Together they give {value}.", value=self._modelled("blend"))
        if self._is_of_value:
            yield tr("The estimate follows from how the census's households are spread around that level.")
            yield from self._poverty_line()
        elif self._source("blend") is not None and fit.get("transform", "none") != "none":
            yield tr("They were weighed after the transform, and the estimate is corrected for the way back.")
        if "benchmark" in fit:
            yield tr("Benchmarking then adjusted it, so that the areas add up to their region's figure.")
            if self._source("unadjusted") is not None:
                yield tr("Before that it was {value}.", value=self._text(self._source("unadjusted")))

    def _poverty_line(self) -> Iterator[str]:
        summary, estimate = self.saved.summary, self.estimate
        outcome = estimate.key.indicator if estimate.key.indicator in summary.get("outcomes", {}) else ""
        if estimate.period:
            lines = summary["periods"]["lines"][estimate.period].get(outcome)
        else:
            lines = summary["outcomes"][outcome]["poverty_line"] if outcome else summary.get("poverty_line")
        if lines and estimate.about.is_poverty:
            low, high = figure_text(lines["lowest"]), figure_text(lines["highest"])
            yield tr(
                "The poverty line is {line}.", line=low if low == high else tr("{low} to {high}", low=low, high=high)
            )

    def _place_between(self) -> Iterator[str]:
        predicted = self._source("covariates") if self._source("neighbours") is None else self._source("neighbours")
        blend, direct = self._source("blend"), self._value(self._direct)
        if predicted is None or blend is None:
            return
        yield tr("Together they give {value}.", value=self._text(blend))
        if direct is not None and min(predicted, direct) < blend < max(predicted, direct):
            share = (blend - predicted) / (direct - predicted)
            yield tr("That is {share:.0%} of the way from the prediction to the direct estimate.", share=share)
