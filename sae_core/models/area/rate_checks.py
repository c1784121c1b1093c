"""What every Beta model asks of the direct estimates."""

from __future__ import annotations

import numpy as np

from ...arrays import Floats, Ints
from ...errors import AnalysisError
from ...messages import Message, listing
from ..common.members import member_mask
from ..common.method import Job

ROUND_OFF = 1e-12  # a weighted mean of ones may miss 1 by this much


def require_rates(job: Job, indicator: str, areas: Ints, rate: Floats, top: float, fewest_inner: int) -> None:
    """`rate` is a proportion for each of `areas`. At least `fewest_inner` must be neither 0 nor 1."""
    if (outside := (rate < -ROUND_OFF) | (rate > 1 + ROUND_OFF)).any():
        message = Message(
            "A Beta model needs rates from 0 to {top:g}, but {indicator} is outside that range in: {areas}. "
            "Check its values and unit, or use the Fay-Herriot model (fh).",
            top=top,
            indicator=indicator,
            areas=listing(job.data.areas.describe(member_mask(areas[outside], len(job.data.areas)))),
        )
        raise AnalysisError(message, f"{job.key}.method")
    if np.sum((rate > ROUND_OFF) & (rate < 1 - ROUND_OFF)) < fewest_inner:
        message = Message(
            "The direct estimate of {indicator} is 0% or 100% in nearly every area, so a Beta model has nothing to "
            "learn from. Check the poverty line, or use larger areas.",
            indicator=indicator,
        )
        raise AnalysisError(message, f"{job.key}.method")
