"""The empirical best predictor of each area's indicators (Molina and Rao 2010)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

from ..arrays import Floats
from ..mixed.samples import HouseholdSample
from ..mixed.solution import Solution
from .errors import ErrorModel
from .transforms import Transform
from .welfare import Target, Welfare


@dataclass(frozen=True)
class Predictor:
    """The empirical best predictor (EBP). Results are indicators, target by target, x the model's areas."""

    targets: tuple[Target, ...]
    transform_of: Callable[[Floats, float], Transform]  # from a sample's values and the transform's parameter
    errors: ErrorModel
    cluster_size: float

    @property
    def indicators(self) -> list[str]:
        return [name for target in self.targets for name in target.indicators]

    def welfare(self, solution: Solution, values: Floats | None = None) -> Welfare:
        """The fitted model. `values` are those of the solution's replicate, if it is one."""
        sample = solution.problem.sample
        assert isinstance(sample, HouseholdSample)
        values = sample.values[:, 0] if values is None else values
        transform = self.transform_of(values, solution.parameters.transform)
        transformed = transform.forward(values) if sample.family else values
        return Welfare(self.targets, transform, solution.beta, self.errors.estimate(solution, transformed))

    def predict(self, solution: Solution, values: Floats | None = None) -> Floats:
        """Each indicator's expectation given the sample."""
        if self.errors.is_plain and values is not None:
            transform = self.transform_of(values, solution.parameters.transform)
            welfare = Welfare(self.targets, transform, solution.beta, self.errors.plain(solution))
        else:
            welfare = self.welfare(solution, values)
        return welfare.expected(solution.effects, solution.effect_variances)

    def noise(self, welfare: Welfare, solution: Solution, effects: Floats) -> Floats:
        """The finite population's variance at these effects."""
        return welfare.noise(effects, solution.scale * solution.parameters.cluster, self.cluster_size)
