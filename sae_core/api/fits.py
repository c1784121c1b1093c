"""Each fit of a run, as users of statsmodels and linearmodels expect it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Callable, TypeVar

import numpy as np
import pandas as pd
from scipy import special

from ..arrays import Floats
from ..fit_key import in_period
from ..results.format import StoredFit, Summary, checks_of
from ..spec.convert import nearest
from ..tables.verdict import items_for
from .fit_summary import FitSummary, summarise
from .fit_values import FitValues, Observed

Part = TypeVar("Part")
VERDICT_COLUMNS = ["status", "code", "label", "message"]
_VARIANCE_PARAMETERS = (
    *("sigma2_u", "sigma2_cluster", "sigma2_e", "sigma2_spatial", "sigma2_time"),
    *("rho", "rho_time", "phi", "lambda", "bandwidth"),
)
_UNMODELLED = "it rests on the survey's design, or its period has no sample"


@dataclass(frozen=True)
class Shared:
    """What the fits of one run have in common. The arrays follow `index`, which has the areas' codes."""

    summary: Summary
    columns: Mapping[str, Floats]
    index: pd.Index
    names: Sequence[str]
    regions: Sequence[str]  # of the first higher level, if there is one
    values: Mapping[str, FitValues]  # by the fit's name


class FitResults:
    """One indicator from one model. What its method does not have raises an `AttributeError` that says why."""

    def __init__(self, name: str, shared: Shared) -> None:
        self.name, self._shared = name, shared
        self._stored: StoredFit = shared.summary["fits"][name]
        self.method, self.indicator, self.label = (self._stored[key] for key in ("method", "indicator", "label"))
        # A fit to all periods has its estimates and arrays under each period's name.
        periods = [] if name in shared.values else shared.summary["periods"]["names"]
        self._periods = {at: own for at in periods if (own := in_period(name, at)) in shared.values}
        self._latest = [name, *(own for own in self._periods.values() if shared.values[own].observed)][-1]
        self._values = shared.values[self._latest]

    def __repr__(self) -> str:
        return f"<FitResults {self.name}: {self.indicator} by {self.method}; see .summary()>"

    @property
    def params(self) -> pd.Series:
        """The coefficients, on the scale that the model was fitted on; of a Bayesian model, their posterior means."""
        found = self._need(self._stored.get("coefficients"), "coefficients", "it fits no linear regression")
        return pd.Series(found, dtype=float, name="params")

    @property
    def std_errors(self) -> pd.Series:
        """Of `params`; of a Bayesian model, their posterior standard deviations."""
        return pd.Series(self._stored.get("coefficient_se"), self.params.index, float, "std_errors")

    @property
    def tstats(self) -> pd.Series:
        """Each coefficient over its standard error."""
        return (self.params / self.std_errors.where(self.std_errors > 0)).rename("tstats")

    @property
    def pvalues(self) -> pd.Series:
        """Two-sided Wald tests, by Student's t with `df` degrees of freedom."""
        size = -self.tstats.abs()
        if self._values.draws is not None:
            raise self._lacks("p-values", "it is Bayesian. See conf_int(), or the draws in posterior")
        degrees = self._values.degrees
        tails = np.where(np.isinf(degrees), special.ndtr(size), special.stdtr(np.minimum(degrees, 1e9), size))
        return pd.Series(2 * tails, size.index, name="pvalues")

    @property
    def df(self) -> pd.Series:
        """Each test's degrees of freedom. They are infinite, as for z, except in a linear household model."""
        return pd.Series(self._values.degrees, self.params.index, name="df", copy=True)

    def conf_int(self, alpha: float = 0.05, *, level: float | None = None) -> pd.DataFrame:
        """The columns `lower` and `upper`, which hold 1 - `alpha`, or `level`; of a Bayesian model, its quantiles."""
        if level is None and not 0 < alpha <= 0.5:
            raise ValueError(f"alpha is {alpha}, but must be above 0 and at most 0.5. For 95%, write level=0.95.")
        if level is not None and not 0 < level < 1:
            raise ValueError(f"level is {level}, but must be between 0 and 1, such as 0.95.")
        params, tail, degrees = self.params, (alpha if level is None else 1 - level) / 2, self._values.degrees
        if self._values.draws is not None:
            lower, upper = np.quantile(self._values.draws[:, : len(params)], [tail, 1 - tail], axis=0)
        else:
            arm = -np.where(np.isinf(degrees), special.ndtri(tail), special.stdtrit(np.minimum(degrees, 1e9), tail))
            lower, upper = params - arm * self.std_errors, params + arm * self.std_errors
        return pd.DataFrame({"lower": lower, "upper": upper}, index=params.index)

    def cov_params(self) -> pd.DataFrame:
        """The covariance matrix of `params`."""
        names = self.params.index
        matrix = self._need(self._values.covariance, "covariance matrix", "it keeps only std_errors")
        return pd.DataFrame(matrix, names, names, copy=True)

    @property
    def variance_params(self) -> pd.Series:
        """The variances, correlations and other parameters beside the coefficients, under the summary's names."""
        stored: Mapping[str, Any] = self._stored
        found = {name: stored[name] for name in _VARIANCE_PARAMETERS if name in stored}
        found.update({row["name"]: row["mean"] for row in stored.get("parameters", ()) if row["kind"] != "coefficient"})
        return pd.Series(
            self._need(found or None, "variance parameters", "it has no random effects"),
            dtype=float,
            name="variance_params",
        )

    @property
    def posterior(self) -> pd.DataFrame:
        """A simulated posterior's draws of each parameter, by chain and draw."""
        draws = self._need(self._values.draws, "posterior draws", "it is not fitted by simulation")
        sampler, names = self._stored["sampler"], [row["name"] for row in self._stored["parameters"]]
        index = pd.MultiIndex.from_product(
            [range(sampler["chains"]), range(sampler["iterations"])], names=["chain", "draw"]
        )
        return pd.DataFrame(draws, index, names, copy=True)

    @property
    def estimates(self) -> pd.DataFrame:
        """The fit's result fields by area, each under its kind: `estimate`, `se`, `rse`, `lo`, `hi` and so on."""

        def of(name: str) -> pd.DataFrame:
            fit, shared = self._shared.summary["fits"][name], self._shared
            own = (fit["indicator"], fit["label"])
            fields = [field for field in shared.summary["fields"] if (field["indicator"], field["label"]) == own]
            return pd.DataFrame({it["kind"]: shared.columns[it["name"]].copy() for it in fields}, shared.index)

        return self._by_period(of)

    @property
    def area_effects(self) -> pd.Series:
        """Each area's predicted random effect, on the scale of `params`; NaN for an area outside the model."""
        self._need(self._values.effects, "area effects", "it predicts none")
        return self._by_area("area_effects", lambda values: values.effects)

    @property
    def area_residuals(self) -> pd.Series:
        """Each area's sample less the prediction from the other areas, standardised; NaN without a sample."""
        self._need(self._values.area_residuals, "residuals", _UNMODELLED)
        return self._by_area("area_residuals", lambda values: values.area_residuals)

    @property
    def resid(self) -> pd.Series:
        """Each direct estimate or household less `fittedvalues`, under its area's code."""
        return self._by_observation("resid", lambda observed: observed.residuals)

    @property
    def fittedvalues(self) -> pd.Series:
        """The prediction of each direct estimate or household, with the predicted effects."""
        return self._by_observation("fittedvalues", lambda observed: observed.fitted)

    @property
    def nobs(self) -> int:
        """The direct estimates or households that the model was fitted to."""
        return len(self.resid)

    @property
    def llf(self) -> float:
        """The log-likelihood at the estimates: the full one, even where REML found them."""
        return self._need(self._stored.get("loglik"), "log-likelihood", "it maximises none")

    @property
    def aic(self) -> float:
        """Akaike's criterion. `Results.summary["comparison"]` says which fits' can be compared."""
        return self._need(self._stored.get("aic"), "AIC", "it maximises no likelihood")

    @property
    def rsquared(self) -> float:
        """The covariates' share of the variance (Nakagawa and Schielzeth 2013)."""
        found = checks_of(self._shared.summary["fits"][self._latest]).get("r_squared")
        return self._need(found, "R-squared", "it does not split the variance, or the diagnostics are off")["marginal"]

    @property
    def converged(self) -> bool:
        """Whether the search or the simulation settled; true for a method that needs neither."""
        return self._stored["converged"]

    @property
    def verdict(self) -> pd.DataFrame:
        """The rows of `Results.verdict` that concern this fit."""
        return pd.DataFrame(items_for(self._shared.summary, self.label, self.indicator), columns=VERDICT_COLUMNS)

    bse, tvalues, loglik, resids, random_effects = std_errors, tstats, llf, resid, area_effects

    def summary(self, alpha: float = 0.05) -> FitSummary:
        """The fit's tables and verdict, which print as text in a terminal and as tables in a notebook."""
        observed = self._values.observed
        counted = "Households" if observed and observed.are_households else "Direct estimates"
        return summarise(self, self._shared.summary, counted, alpha)

    @property
    def plots(self) -> dict[str, str]:
        """The titles of the plots that this fit has, by their ids. It needs matplotlib."""
        from .fit_plots import plots_of

        return {name: plot.title for name, plot in plots_of(self._shown()).items()}

    def plot(self, name: str = "intervals", figure: Any = None) -> Any:
        """One of `plots` as a matplotlib `Figure`. A given `figure`, such as pyplot's, is cleared and drawn on."""
        from .fit_plots import draw

        return draw(name, self._shown(), figure)

    def _shown(self) -> Any:
        from .fit_plots import Shown

        shared, label = self._shared, self._shared.summary["fits"][self._latest]["label"]
        return Shown(shared.summary, shared.columns, shared.names, self.indicator, label, regions=shared.regions)

    def _by_area(self, title: str, pick: Callable[[FitValues], Floats | None]) -> pd.Series:
        shared = self._shared
        return self._by_period(lambda name: pd.Series(pick(shared.values[name]), shared.index, float, title, copy=True))

    def _by_observation(self, title: str, pick: Callable[[Observed], Floats]) -> pd.Series:
        def of(name: str) -> pd.Series | None:
            observed = self._shared.values[name].observed
            return observed and pd.Series(pick(observed), self._shared.index[observed.area], name=title, copy=True)

        self._need(self._values.observed, "residuals or fitted values", _UNMODELLED)
        return self._by_period(of)

    def _by_period(self, of: Callable[[str], Any]) -> Any:
        """A period for which `of` gives None is left out."""
        if not self._periods:
            return of(self.name)
        return pd.concat({period: of(name) for period, name in self._periods.items()}, names=["period"])

    def _need(self, part: Part | None, what: str, reason: str) -> Part:
        if part is None:
            raise self._lacks(what, reason)
        return part

    def _lacks(self, what: str, reason: str) -> AttributeError:
        return AttributeError(f'{self.name} (method "{self.method}") has no {what}: {reason}.')


class Fits(Mapping[str, FitResults]):
    """A run's fits by their names, such as `p0_sebp`."""

    def __init__(self, shared: Shared) -> None:
        self._fits = {name: FitResults(name, shared) for name in shared.summary["fits"]}

    def __getitem__(self, name: str) -> FitResults:
        if name not in self._fits:
            guess = nearest(str(name), self._fits)
            raise KeyError(f"There is no fit {name}. Did you mean {guess}? The fits are: {', '.join(self._fits)}.")
        return self._fits[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fits)

    def __len__(self) -> int:
        return len(self._fits)

    def __repr__(self) -> str:
        return f"<Fits: {', '.join(self._fits)}>"
