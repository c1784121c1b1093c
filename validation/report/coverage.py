"""The tables of every method's coverage and MSE under its own model."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ..coverage import AREA_LEVEL, BAYESIAN, LOGISTIC, OUTCOMES, REGIONAL, SETTINGS, UNIT_LEVEL, Setting
from ..measures import COVERAGE_RANGE, MSE_RANGE, Outcomes, sampled_areas
from ..own_models import SHAPES
from ..scenario import Record
from .markdown import cell, rough, table

FEWEST_AREAS = 45  # from which on the figures must be within their limits
GROUPS = {
    "area": AREA_LEVEL,
    "unit": UNIT_LEVEL,
    "bayesian": BAYESIAN,
    "outcomes": OUTCOMES,
    "logistic": LOGISTIC,
    "regions": REGIONAL,
}
SHOWN = {  # the setting, the indicator and the model's label
    "`direct`, mean": ("ebp", "mean", "direct"),
    "`direct`, 3% poor": ("rare", "p0", "direct"),
    "`greg`, mean": ("ebp", "mean", "greg"),
    "`fh`": ("fh", "y", "fh"),
    "`fh`, areas that hardly differ": ("weak", "y", "fh_adjusted"),
    "`fh` with a spline": ("curve", "y", "fh"),
    "`fh_kernel`": ("curve", "y", "fh_kernel"),
    "`sfh`, rho = 0.5": ("sfh", "y", "sfh"),
    "`beta_binomial`, rates near 8%": ("stunting-rare", "stunting", "beta_binomial"),
    "`hb_beta`, rates near 20%": ("beta", "y", "hb_beta"),
    "`hb_beta`, rates near 3%": ("beta-rare", "y", "hb_beta"),
    "`hb_flexbeta`": ("flexbeta", "y", "hb_flexbeta"),
    "`eblup`": ("ebp", "geometric_mean", "eblup"),
    "`synthetic`": ("ebp", "mean", "synthetic"),
    "`ebp`, 20% poor": ("ebp", "p0", "ebp"),
    "`ebp`, 3% poor": ("rare", "p0", "ebp"),
    "`ebp`, Gini": ("ebp", "gini", "ebp"),
    "`ebp`, Gini of five regions": ("regions", "gini", "ebp"),
    "`sebp`, rho = 0.5": ("sebp", "p0", "sebp"),
    "`ebp_logit`, rates near 20%": ("logit", "rate", "ebp_logit"),
    "`ebp_logit`, rates near 3%": ("logit-rare", "rate", "ebp_logit_adjusted"),
}


@dataclass(frozen=True)
class Row:
    setting: Setting
    indicator: str
    label: str
    outcomes: Mapping[tuple[int, bool], Outcomes]  # by the number of areas, and whether they have a sample

    def runs(self, size: int) -> int:
        return len(self.outcomes[size, True].truth) if (size, True) in self.outcomes else 0

    @property
    def model(self) -> str:
        method, *options = self.label.replace("_adjusted", " adjusted").replace("_bootstrap", " bootstrap").split()
        return ", ".join([f"`{method}`", *options, *[self.indicator] * (self.indicator != "y")])


def rows_of(records: Mapping[str, Record], settings: Sequence[Setting]) -> Iterator[Row]:
    for setting in settings:
        by_size = {size: records[own.name] for size, own in setting.scenarios.items()}
        for indicator, label in _fits(next(iter(by_size.values()), {})):
            outcomes = {
                (size, sampled): Outcomes.of(record, indicator, label, sampled_areas(record) == sampled)
                for sampled in (True, False)
                for size, record in by_size.items()
            }
            yield Row(setting, indicator, label, {key: found for key, found in outcomes.items() if found.truth.size})


def coverage_tables(records: Mapping[str, Record]) -> dict[str, str]:
    columns = [(size, sampled) for sampled in (True, False) for size in SHAPES]
    headings = ["Data (runs)", "Model", *(f"{size}, {'sampled' if own else 'unsampled'}" for size, own in columns)]
    tables = {}
    for group, settings in GROUPS.items():
        if any(own.name not in records for setting in settings for own in setting.scenarios.values()):
            continue
        coverages, biases, last = [], [], None
        for row in rows_of(records, settings):
            runs = ", ".join(str(row.runs(size)) for size in SHAPES)
            start = ["" if row.setting is last else f"{row.setting.title} ({runs})", row.model]
            found = [(row.outcomes.get(column), column[0] >= FEWEST_AREAS) for column in columns]
            coverages.append(
                [
                    *start,
                    *(
                        cell(own.coverage(), 1, False, COVERAGE_RANGE if held else None) if own else ""
                        for own, held in found
                    ),
                ]
            )
            biases.append(
                [
                    *start,
                    *(cell(own.mse_bias(), 0, True, MSE_RANGE if held else None) if own else "" for own, held in found),
                ]
            )
            last = row.setting
        tables[f"coverage-{group}"], tables[f"mse-{group}"] = (table(headings, rows, 2) for rows in (coverages, biases))
    return tables


def own_models_tables(records: Mapping[str, Record]) -> dict[str, str]:
    """A row for each of the fits that the manual shows."""
    rows = []
    for title, (name, indicator, label) in SHOWN.items():
        setting = next(own for own in SETTINGS if own.name == name)
        found = next(row for row in rows_of(records, [setting]) if (row.indicator, row.label) == (indicator, label))
        columns = [*((size, True) for size in SHAPES), (FEWEST_AREAS, False)]
        held = [found.outcomes[own].coverage().value if own in found.outcomes else None for own in columns]
        cells = ("" if value is None else rough(value, COVERAGE_RANGE) for value in held)
        rows.append([title, *cells, cell(found.outcomes[FEWEST_AREAS, True].mse_bias(), 0, True)])
    headings = ["Model and data", *(f"{size} areas" for size in SHAPES), "Unsampled", "Bias of the MSE"]
    return {"own-models": table(headings, rows)}


def _fits(record: Record) -> list[tuple[str, str]]:
    """The indicator and the label of each fit, model by model."""
    indicators = [name.removeprefix("true_") for name in record if name.startswith("true_")]
    fits = [
        (indicator, name[len(indicator) + 1 : -len("_se")])
        for name in record
        for indicator in indicators
        if name.endswith("_se") and name.startswith(f"{indicator}_")
    ]
    return sorted(fits, key=lambda fit: fit[1])
