"""How far a map's figures can be taken at their word, even where every check passed."""

from __future__ import annotations

from collections import Counter

import numpy as np

from ..sae_core.fit_key import Kind
from ..sae_core.results.format import is_direct
from ..sae_core.results.result import RELIABLE_RSE, FieldInfo
from .saved import SavedResult
from .translate import language, tr

MOST = 0.5  # of the areas with an estimate
FEW = 0.1


def reliability_counts(saved: SavedResult, estimate: FieldInfo) -> Counter[str | None]:
    """The areas of each class; None is for those without an estimate."""
    info = saved.find(Kind.RELIABILITY, estimate.indicator, estimate.label)
    return Counter([] if info is None else saved.values(info.name))


def reservations(saved: SavedResult, estimate: FieldInfo) -> list[str]:
    """What a reader must know before ranking the areas by this estimate; the gravest first."""
    values, classes = saved.numbers(estimate.name), reliability_counts(saved, estimate)
    known = np.isfinite(values)
    areas, imprecise, found = int(known.sum()), classes["caution"] + classes["unreliable"], []
    if imprecise > MOST * areas:
        text = tr(
            "{count:,} of {areas:,} areas have an RSE above {limit:.0f}%. Quote them with their intervals, or publish "
            "larger regions.",
            count=imprecise,
            areas=areas,
            limit=RELIABLE_RSE,
        )
        found.append(text)
    found += filter(None, [ranking_doubt(saved, estimate)])
    size = saved.sample_size(estimate)
    direct = direct_twin(saved, estimate)
    sizes = np.full(len(values), np.nan) if size is None else saved.numbers(size.name)
    unsampled = (sizes == 0) | (np.isnan(sizes) & (direct is not None and np.isnan(saved.numbers(direct.name))))
    if (count := int(np.sum(unsampled & known))) > MOST * areas:
        found.append(
            tr("{count:,} of {areas:,} areas have no sample: their figures are predictions.", count=count, areas=areas)
        )
    return found


def ranking_doubt(saved: SavedResult, estimate: FieldInfo) -> str:
    """A warning if few intervals leave out the median estimate, and otherwise empty."""
    values = saved.numbers(estimate.name)
    bounds = [saved.find(kind, estimate.indicator, estimate.label) for kind in (Kind.LOWER, Kind.UPPER)]
    lower, upper = (np.full(len(values), np.nan) if info is None else saved.numbers(info.name) for info in bounds)
    areas = int(np.isfinite(values).sum())
    if areas <= 2 or not np.isfinite(lower).any():
        return ""
    middle = np.nanmedian(values)
    if not (apart := int(np.sum((lower > middle) | (upper < middle)))):
        return tr("No area surely differs from the middle one. Do not rank the areas by their colour.")
    text = tr(
        "Only {count:,} of {areas:,} areas surely differ from the middle one. Do not rank the others by their colour.",
        count=apart,
        areas=areas,
    )
    return text if apart < FEW * areas else ""


def direct_twin(saved: SavedResult, estimate: FieldInfo) -> FieldInfo | None:
    """The direct estimate of the same indicator and period, if the run gave one."""
    alike = (it for it in saved.estimates if (it.indicator, it.period) == (estimate.indicator, estimate.period))
    return next((it for it in alike if is_direct(saved.fit(it))), None)


def reliability_word(grade: str | None) -> str | None:
    """A stored class of reliability in the user's language."""
    words = {
        "reliable": tr("reliable"),
        "caution": tr("caution"),
        "unreliable": tr("unreliable"),
        "unknown": tr("unknown"),
    }
    return words.get(grade or "")


def figure_text(value: float) -> str:
    """Three significant digits, or a whole number."""
    return language().number(value, ",.0f" if abs(value) >= 100 else ".3g")
