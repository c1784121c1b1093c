"""One simulated data set, analysed by the function that users run."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np
import pandas as pd

from ..sae_core.analysis.run import run_analysis
from ..sae_core.arrays import Floats, Ints
from ..sae_core.fit_key import FitKey, Kind
from ..sae_core.indicators import FGT
from ..sae_core.results.result import Field, FieldInfo, Result
from ..sae_core.spec.file import parse_analysis
from .lattice import Lattice

FIGURES = (Kind.ESTIMATE, Kind.SE, Kind.LOWER, Kind.UPPER)

Model = Mapping[str, Any]  # as in an analysis file


@dataclass(frozen=True)
class Trial:
    truth: Mapping[str, Floats]  # by indicator
    results: Sequence[Result]


def model(method: str, label: str | None = None, **options: Any) -> Model:
    """With the covariate `x`, unless the options name others."""
    covariates = {} if method == "direct" else {"covariates": ["x"]}
    return {"method": method, "label": label or method, **covariates, **options}


def analyse_areas(
    rng: np.random.Generator, lattice: Lattice, columns: Mapping[str, Floats], models: Sequence[Model], **direct: str
) -> Result:
    """Published estimates `y`. `direct` names the columns of their precision, and their unit."""
    areas = pd.DataFrame({"code": lattice.codes, **columns})
    return analyse(rng, lattice, {"areas": areas}, models, direct={"y": {"estimate": "y", **direct}})


def analyse_households(
    rng: np.random.Generator,
    lattice: Lattice,
    survey: pd.DataFrame,
    census: pd.DataFrame | None,
    models: Sequence[Model],
    areas: Mapping[str, Floats] | None = None,
    excludes_sample: bool = False,
    value: str = "spending",
    **keys: Any,
) -> Result:
    """The columns `code`, `spending`, `weight`, `cluster` and `count` take their roles, where they exist."""
    tables = {"areas": pd.DataFrame({"code": lattice.codes, **(areas or {})}), "survey": survey}
    roles = {role: role for role in ("weight", "cluster") if role in survey}
    keys["survey"] = {"source": "survey", "area": "code", "value": value, **roles}
    if census is not None:
        tables["census"] = census
        roles = {"count": "count"} if "count" in census else {}
        keys["census"] = {"source": "census", "area": "code", "excludes_sample": excludes_sample, **roles}
    return analyse(rng, lattice, tables, models, **keys)


def analyse(
    rng: np.random.Generator, lattice: Lattice, tables: Mapping[str, pd.DataFrame], models: Sequence[Model], **keys: Any
) -> Result:
    analysis = {"areas": {"source": "areas", "id": "code"}, "models": list(models), "seed": int(rng.integers(2**31))}
    keys.setdefault("checks", {"diagnostics": False})  # they change no figure, and would take most of the time
    return run_analysis(parse_analysis({**analysis, **keys}), tables=tables, geometry=lattice)


def renamed(fields: Sequence[Field], indicator: str, kinds: Mapping[Kind, Kind]) -> Iterator[Field]:
    """Any figures as the estimates of `indicator`, which is how a record keeps them. A model's periods are joined.

    `kinds` gives for each new kind the one that it is made of.
    """
    for label in dict.fromkeys(own.info.model for own in fields):
        for kind, original in kinds.items():
            if parts := [own.values for own in fields if (own.info.model, own.info.kind) == (label, original)]:
                yield Field(FieldInfo(FitKey(indicator, label).field(kind), kind), np.concatenate(parts))


def counted(lattice: Lattice, area: Ints, **covariates: Floats) -> pd.DataFrame:
    """A census with a row for each group of like households."""
    places, levels = zip(*(pd.factorize(values) for values in (area, *covariates.values())))
    shape = [len(values) for values in levels]
    counts = np.bincount(np.ravel_multi_index(places, shape))
    groups = np.flatnonzero(counts)
    own, *columns = (values[place] for values, place in zip(levels, np.unravel_index(groups, shape)))
    return pd.DataFrame({"code": lattice.codes[own], **dict(zip(covariates, columns)), "count": counts[groups]})


def true_values(indicators: Sequence[str], area: Ints, spending: Floats, line: float = 1.0) -> dict[str, Floats]:
    """A population's indicators, counted household by household. `area` is sorted."""
    sizes = np.bincount(area)

    def of(indicator: str) -> Floats:
        if indicator in FGT:
            return np.bincount(area, (spending < line) * (1 - spending / line) ** FGT.index(indicator)) / sizes
        if indicator == "mean":
            return np.bincount(area, spending) / sizes
        if indicator == "geometric_mean":
            return np.exp(np.bincount(area, np.log(spending)) / sizes)
        return np.array([_STATISTICS[indicator](own) for own in np.split(spending, np.cumsum(sizes)[:-1])])

    return {indicator: of(indicator) for indicator in indicators}


def _gini(values: Floats) -> float:
    count = len(values)
    return float(np.sort(values) @ (2 * np.arange(count) + 1 - count) / (count * values.sum()))


def _quintile_share(values: Floats) -> float:
    fifths = np.array_split(np.sort(values), 5)
    return float(fifths[-1].sum() / fifths[0].sum())


_STATISTICS: dict[str, Callable[[Floats], Any]] = {
    "p10": lambda values: np.quantile(values, 0.1),
    "median": np.median,
    "gini": _gini,
    "quintile_share": _quintile_share,
    "theil": lambda values: np.average(np.log(values / values.mean()), weights=values),
    "mld": lambda values: np.mean(np.log(values.mean() / values)),
}
