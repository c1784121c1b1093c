"""`select`: choose the covariates first, then run the model with those."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy import linalg

from ..errors import AnalysisError
from ..linalg import product
from ..messages import Message, listing
from ..models.common.details import Entries
from ..models.common.method import Estimates, Job, Level, Method
from ..results.format import StoredLassoCurve, StoredSelection
from .allowance import allowing_for_selection
from .candidates import Candidates, area_candidates, cross_products, household_candidates
from .in_model import advise_of_weak_covariates, is_spatial, p_values_in_model
from .lasso import cross_validate
from .panel_candidates import panel_candidates
from .stepwise import Step, Subsets, backward, stepwise

FOLDS = 10
COLLINEAR = 1e-8  # the share of a column's variance that the earlier ones leave unexplained


@dataclass(frozen=True)
class LassoCurve:
    """The LASSO's cross-validated error at each penalty, with the places of the smallest and of the chosen one."""

    penalty: list[float]
    error: list[float]
    error_se: list[float]
    size: list[int]
    best: int
    chosen: int


@dataclass(frozen=True)
class Selection:
    """Which covariates were offered and kept, and the steps between."""

    method: str
    candidates: tuple[str, ...]
    kept: tuple[str, ...]
    collinear: tuple[str, ...]
    path: tuple[Step, ...]  # for the LASSO, a step's value is the penalty
    curve: LassoCurve | None = None

    def stored(self) -> StoredSelection:
        """As the summary holds it."""
        curve: StoredLassoCurve | None = (
            None
            if self.curve is None
            else {
                "penalty": self.curve.penalty,
                "error": self.curve.error,
                "error_se": self.curve.error_se,
                "size": self.curve.size,
                "best": self.curve.best,
                "chosen": self.curve.chosen,
            }
        )
        return {
            "method": self.method,
            "candidates": list(self.candidates),
            "kept": list(self.kept),
            "collinear": list(self.collinear),
            "path": [
                {"action": s.action, "covariate": s.covariate, "value": s.value, "size": s.size} for s in self.path
            ],
            "curve": curve,
        }


def estimate_selected(job: Job, method: Method) -> list[Estimates]:
    """A household model that serves every indicator is chosen once; any other for each indicator."""
    if job.model.select is None or method.selects_itself:
        return method.estimate(job)
    parts = [job.indicators] if method.fits_once else [(indicator,) for indicator in job.indicators]
    results = []
    for index, indicators in enumerate(parts):
        share = job.feedback.part(index / len(parts), (index + 1) / len(parts))
        chosen, selection = with_selection(replace(job, indicators=indicators, feedback=share), method)
        results += estimate_as_chosen(chosen, method, selection=selection)
    order = {indicator: place for place, indicator in enumerate(job.indicators)}
    return sorted(results, key=lambda found: order.get(found.indicator, len(order)))  # totals come last


def with_selection(job: Job, method: Method) -> tuple[Job, Entries | None]:
    """The job with the covariates that were kept, and what the summary says of the choice."""
    if job.model.select is None:
        return job, None
    stage = job.feedback.part(0.0, 0.2, Message("Choosing the covariates of {label}", label=job.model.name))
    gather = area_candidates if method.level is Level.AREA else household_candidates
    gather = panel_candidates if method.joins_periods else gather
    selection = select(replace(job, feedback=stage), method, gather(job, method, job.indicators[0]))
    model = replace(job.model, covariates=selection.kept, select=None)
    return replace(job, model=model, feedback=job.feedback.part(0.2, 1.0)), selection.stored()


def estimate_as_chosen(job: Job, method: Method, **details: Entries | None) -> list[Estimates]:
    """The estimates of a model that was chosen, with the fields of `FitDetails` that say how."""
    results, selection = method.estimate(job), details.get("selection")
    if selection and selection["method"] == "backward":
        advise_of_weak_covariates(job, method, results[0])
    if selection and job.model.mse == "conditional" and "shrink" in method.options:
        offered = [name for name in selection["candidates"] if name not in selection["collinear"]]
        if len(offered) > len(selection["kept"]):
            results = [allowing_for_selection(job, method, found, offered) for found in results]
    return [replace(found, fit=replace(found.fit.with_details(**details), model=job.model)) for found in results]


def select(job: Job, method: Method, candidates: Candidates) -> Selection:
    """Drops the collinear candidates, then applies the model's `select` to the rest."""
    kind = str(job.model.select)
    kind = "backward" if kind == "in_model" and not is_spatial(job, method) else kind
    offered = [name for name in candidates.terms if name not in candidates.forced]
    names = _distinct(candidates, offered)
    if candidates.allow(independent := _independent(candidates, names)):
        names = independent
    elif kind != "lasso":
        raise _too_many(job, candidates, names)
    roomy = 2 * candidates.of_areas[candidates.columns(names)].sum() <= candidates.areas and candidates.allow(names)
    subsets = Subsets(candidates.settled(names if roomy else [], job))
    curve = None
    if kind == "lasso" and names:
        kept, path, curve = _lasso(job, subsets, names, subsets.best(names if roomy else [], restricted=True)[1])
    elif kind == "in_model":
        kept, path = backward(partial(p_values_in_model, job, method, candidates), names, job.feedback)
    elif kind in ("aic", "bic"):
        kept, path = stepwise(subsets, names, kind, job.feedback)
    else:
        kept, path = backward(subsets.p_values, names, job.feedback)
    collinear = tuple(name for name in offered if name not in names)
    _warn(job, candidates, collinear)
    in_model = tuple(name for name in candidates.terms if name in kept or name in candidates.forced)
    return Selection(kind, tuple(candidates.terms), in_model, collinear, tuple(path), curve)


def _lasso(job: Job, subsets: Subsets, names: list[str], ratio: float) -> tuple[list[str], list[Step], LassoCurve]:
    """Whole areas are held out, and the rows are weighed as the model weighs them."""
    candidates = subsets.candidates
    count = min(FOLDS, candidates.areas)
    if count < 3:
        text = Message('The LASSO needs a sample in at least 3 areas. Choose "aic", or add more areas.')
        raise AnalysisError(text, f"{job.key}.select")
    fold = (np.random.default_rng(job.data.analysis.seed).permutation(candidates.areas) % count)[candidates.area]
    samples = [candidates.sample(fold == index) for index in range(count)]
    columns = [*candidates.columns(names), -1]
    products = np.array([cross_products(candidates.reduce(part), ratio)[np.ix_(columns, columns)] for part in samples])
    weights = products[:, 0, 0] if subsets.sample.scale_is_known else np.array([part.count for part in samples])
    groups = [len(candidates.terms[name]) for name in names]
    found = cross_validate(products, weights, groups, 1e-4 if candidates.allow(names) else 1e-2, job.feedback)
    models = [[name for name, active in zip(names, row) if active] for row in found.active]
    best, chosen = found.choice(np.array([not model or candidates.allow(model) for model in models]))
    path = [Step("start", None, float(found.penalties[0]), 0)]
    for before, after, penalty in zip(models, models[1 : chosen + 1], found.penalties[1:].tolist()):
        for name in (name for name in names if (name in before) != (name in after)):
            change = 1 if name in after else -1
            path.append(Step("add" if change > 0 else "drop", name, penalty, path[-1].size + change))
    sizes = [len(model) for model in models]
    curve = LassoCurve(found.penalties.tolist(), found.error.tolist(), found.error_se.tolist(), sizes, best, chosen)
    return _independent(candidates, models[chosen]), path, curve


def _distinct(candidates: Candidates, names: Sequence[str]) -> list[str]:
    """Without the constant ones and the copies, which can be told even among more candidates than areas."""
    correlation = product(candidates.x.T, candidates.x) / len(candidates.x)
    kept: list[str] = []
    for name in names:
        own = list(candidates.terms[name])
        nearest = np.max(correlation[np.ix_(own, candidates.columns(kept))] ** 2, axis=1)
        if own and np.all(correlation[own, own] > 0) and np.all(nearest < 1 - COLLINEAR):
            kept.append(name)
    return kept


def _independent(candidates: Candidates, names: Sequence[str]) -> list[str]:
    """Without those that can be calculated from the ones before them."""
    correlation = product(candidates.x.T, candidates.x) / len(candidates.x)
    kept: list[str] = []
    for name in names:
        before, own = candidates.columns(kept), list(candidates.terms[name])
        cross = correlation[np.ix_(before, own)]
        explained = cross.T @ linalg.lstsq(correlation[np.ix_(before, before)], cross, lapack_driver="gelsy")[0]
        if np.linalg.eigvalsh(correlation[np.ix_(own, own)] - explained)[0] > COLLINEAR:
            kept.append(name)
    return kept


def _too_many(job: Job, candidates: Candidates, names: Sequence[str]) -> AnalysisError:
    text = Message(
        'The candidates make {columns} coefficients, too many for "{select}" with a sample in {areas} areas. '
        'Select by "lasso", which allows any number, or offer fewer.',
        columns=len(candidates.columns(names)),
        select=job.model.select,
        areas=candidates.areas,
    )
    return AnalysisError(text, f"{job.key}.select")


def _warn(job: Job, candidates: Candidates, collinear: Sequence[str]) -> None:
    key = f"{job.key}.covariates"
    if collinear:
        text = Message(
            "These candidates of {label} were left out, since they do not vary in the sample, have a category that it "
            "lacks, or can be calculated from the others: {names}.",
            label=job.model.name,
            names=listing(collinear),
        )
        job.feedback.warn("collinear_candidates", text, key)
    if candidates.incomplete:
        text = Message(
            "The covariates of {label} were chosen without {count:,} sampled areas or households that lack one of the "
            "candidates. The model itself uses all that have the chosen ones.",
            label=job.model.name,
            count=candidates.incomplete,
        )
        job.feedback.warn("incomplete_candidates", text, key)
