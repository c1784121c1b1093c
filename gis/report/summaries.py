"""An indicator's estimates in a few figures, by method and by larger region. The window shows them too."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...sae_core.arrays import Floats
from ...sae_core.fit_key import Kind
from ...sae_core.results.result import RELIABLE_RSE, FieldInfo
from ...sae_core.tables import Table
from ...sae_core.tables.table import without_empty_columns
from ..printing.ranking import decimals_for, with_unit_sign
from ..printing.regions import chosen_level
from ..printing.wording import model_title
from ..saved import SavedResult
from ..styling.titles import shown_scale
from ..translate import language, tr

_MOST_ROWS = 120  # of regions and models; with more, only the chosen model is summarised


def spread_table(saved: SavedResult, info: FieldInfo) -> Table:
    """The minimum, quartiles, mean, maximum and standard deviation of each model's estimates."""
    note = tr("Each area counts once, so the mean is not the figure for all areas together.")
    title = with_unit_sign(tr("The spread of the estimates"), saved, info)
    return _spread("estimates", title, note, saved, _models(saved, info), decimals_for(saved, info))


def shrinkage_tables(saved: SavedResult, info: FieldInfo) -> list[Table]:
    """The same of the shrinkage factor in the sampled areas; none if no model has one."""
    fields = [field for own in _models(saved, info) if (field := saved.find(Kind.GAMMA, own.indicator, own.label))]
    note = tr(
        "Gamma is the weight of an area's own sample: near 1 the estimate follows the sample, and near 0 the model. "
        "Areas without a sample have 0, and are not counted here."
    )
    table = _spread("gamma", tr("The shrinkage factor (gamma)"), note, saved, fields, 3)
    return [table] if table.rows else []


def region_tables(saved: SavedResult, info: FieldInfo, choice: str = "") -> list[Table]:
    """The range and mean of the estimates and of their RSE within each larger region; none without regions."""
    if (level := chosen_level(saved, choice)) is None:
        return []
    regions = np.array(level.names)
    names, models = [name for name in dict.fromkeys(regions.tolist()) if name], _models(saved, info)
    models = models if len(names) * len(models) <= _MOST_ROWS else [info]
    decimals, rows = decimals_for(saved, info), list[tuple[str, ...]]()
    columns = [(own, shown_scale(own) * saved.numbers(own.name), _rse(saved, own)) for own in models]
    for name in names:
        inside = regions == name
        for own, estimates, every_rse in columns:
            values, rse = _known(estimates[inside]), _known(every_rse[inside])
            if len(values):
                over = _written([int(np.sum(rse > RELIABLE_RSE))], 0) if len(rse) else [""]
                figures = (*_written([len(values)], 0), *_range(values, decimals), *_range(rse, 1), *over)
                rows.append((name, model_title(saved, own) if len(models) > 1 else "", *figures))
    ends = (tr("Minimum"), tr("Mean"), tr("Maximum"))
    of_rse = (
        tr("{heading}: {finding}", heading=tr("RSE (%)").replace(" ", "\N{NO-BREAK SPACE}"), finding=end.lower())
        for end in ends
    )
    imprecise = tr("Areas, RSE > {rse:.0f}%", rse=RELIABLE_RSE).replace(" > ", "\N{NO-BREAK SPACE}>\N{NO-BREAK SPACE}")
    headings = (level.heading, tr("Model"), tr("Areas"), *ends, *of_rse, imprecise)
    title = with_unit_sign(tr("The areas' estimates within each {level}", level=level.word), saved, info)
    note = tr("Each area counts once, so the mean is not the region's own figure.")
    return [without_empty_columns(Table("by_region", title, headings, tuple(rows), note, 2))] if rows else []


def _spread(name: str, title: str, note: str, saved: SavedResult, fields: Sequence[FieldInfo], decimals: int) -> Table:
    rows = []
    for field in fields:
        values = _known(shown_scale(field) * saved.numbers(field.name))
        values = values[values > 0] if field.kind is Kind.GAMMA else values
        if len(values):
            lowest, lower, median, upper, highest = np.quantile(values, [0, 0.25, 0.5, 0.75, 1])
            figures = _written([lowest, lower, median, values.mean(), upper, highest], decimals)
            deviation = _written([values.std(ddof=1)], decimals) if len(values) > 1 else [""]
            rows.append((model_title(saved, field), *_written([len(values)], 0), *figures, *deviation))
    middle = (tr("Lower quartile"), tr("Median"), tr("Mean"), tr("Upper quartile"))
    headings = (tr("Model"), tr("Areas"), tr("Minimum"), *middle, tr("Maximum"), tr("Standard deviation"))
    return Table(name, title, headings, tuple(rows), note)


def _models(saved: SavedResult, info: FieldInfo) -> list[FieldInfo]:
    return [own for own in saved.estimates if (own.indicator, own.period) == (info.indicator, info.period)]


def _rse(saved: SavedResult, info: FieldInfo) -> Floats:
    field = saved.find(Kind.RSE, info.indicator, info.label)
    return saved.numbers(field.name) if field else np.full(len(saved.codes), np.nan)


def _known(values: Floats) -> Floats:
    return values[np.isfinite(values)]


def _range(values: Floats, decimals: int) -> list[str]:
    return _written([values.min(), values.mean(), values.max()], decimals) if len(values) else [""] * 3


def _written(values: Sequence[float], decimals: int) -> list[str]:
    write = language().number
    return [write(value, f",.{decimals}f") for value in values]
