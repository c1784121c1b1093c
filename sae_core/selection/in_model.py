"""Backward elimination in the spatial model itself, which is fitted again after each step (Risal 2021).

Neighbours explain part of what a covariate seems to explain without them, so its p-value there is often much larger.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from scipy import special

from ..arrays import Floats
from ..messages import Message, listing
from ..mixed.fit import MixedFit, fit_mixed
from ..models.area.area_problem import AreaModel
from ..models.common.area_effects import area_effects
from ..models.common.method import Estimates, Job, Level, Method
from ..models.unit.unit_problem import UnitModel
from .candidates import Candidates, response
from .stepwise import STAYS_BELOW


def is_spatial(job: Job, method: Method) -> bool:
    """Whether the model has neighbours, by its method or by its option."""
    return method.spatial or job.model.spatial


def advise_of_weak_covariates(job: Job, method: Method, found: Estimates) -> None:
    """After a backward elimination that did not know of the neighbours."""
    fit = found.fit
    tested = [name for name in job.model.covariates if fit.coefficient_se.get(name)]
    weak = [
        name
        for name in tested
        if 2 * special.ndtr(-abs(fit.coefficients[name] / fit.coefficient_se[name])) > STAYS_BELOW
    ]
    if weak and is_spatial(job, method):
        text = Message(
            "The covariates of {label} were chosen without the neighbours, and with them these are not significant: "
            '{names}. Choose them in the spatial model itself ("select": "in_model").',
            label=job.model.name,
            names=listing(weak),
        )
        job.feedback.warn("selected_without_neighbours", text, f"{job.key}.select")


def p_values_in_model(job: Job, method: Method, candidates: Candidates, names: Sequence[str]) -> Floats:
    """Wald's test of each covariate's columns together; for one column, the z test of the table of coefficients."""
    model = replace(job.model, covariates=(*candidates.forced, *names), select=None, shrink=False, area_means=False)
    fit, terms = _fit(replace(job, model=model, feedback=job.feedback.quiet()), method)
    found = []
    for own in (list(terms[name]) for name in names):
        beta = fit.coefficients[own]
        found.append(special.chdtrc(len(own), beta @ np.linalg.solve(fit.covariance[np.ix_(own, own)], beta)))
    return np.array(found)


def _fit(job: Job, method: Method) -> tuple[MixedFit, Mapping[str, tuple[int, ...]]]:
    """A model of rates is stood in for by the spatial Fay-Herriot model on the arcsine scale."""
    model = job.model
    criterion = model.fit if model.fit in ("ml", "adjusted") else "reml"
    if method.level is Level.AREA:
        scaled = replace(job, model=replace(model, transform="arcsin")) if method.rates_only else job
        areas = AreaModel.of(scaled, job.indicators[0])
        problem, design = areas.problem(area_effects(job, areas.data.members, True), criterion), areas.data.design
    else:
        households, members = UnitModel.of(job), np.arange(len(job.data.areas))
        values, family = response(job, method, job.indicators[0], households.rows)
        problem = households.problem(values, members, area_effects(job, members, True), criterion, family)
        design = households.design.survey
    return fit_mixed(problem, job.feedback), design.terms
