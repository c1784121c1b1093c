"""What can be estimated, and all that follows from an indicator's name and unit."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum
from typing import Literal

from .messages import Message, phrase

End = Literal["highest", "lowest"]


class Unit(str, Enum):
    """What a value is counted in."""

    PROPORTION = "proportion"
    PERCENT = "percent"
    AMOUNT = "amount"


@dataclass(frozen=True)
class Indicator:
    """A built-in indicator or the user's own. `Analysis.indicator` gives it as one analysis has it."""

    id: str
    title: Message
    definition: str = ""  # a sentence for the report
    unit: Unit = Unit.AMOUNT
    fgt_power: int | None = None  # alpha of Foster, Greer and Thorbecke (1984)
    quantile: float | None = None  # the share of the population that lies below it
    is_headcount: bool = False  # each person is counted in or out, so that the rate gives a number of people
    total_of: str | None = None  # the indicator that it sums over the population
    is_additive: bool = True  # a region's value can be calculated from its areas' values
    is_geometric: bool = False  # regions average its logarithm
    is_pure_number: bool = False  # an amount that has no currency, such as a count
    highest: float | None = None  # of an amount that has a limit
    stated_poorest: End | None = None

    @property
    def is_built_in(self) -> bool:
        return self.id in BUILT_IN

    @property
    def is_rate(self) -> bool:
        return self.unit is not Unit.AMOUNT

    @property
    def is_index(self) -> bool:
        """P1 and P2 are shown times 100 like a rate, but without a percent sign, as BPS prints them."""
        return self.is_rate and bool(self.fgt_power)

    @property
    def is_money(self) -> bool:
        """The one rule for what is written with the currency."""
        return not self.is_rate and not self.is_pure_number

    @property
    def is_poverty(self) -> bool:
        """Whether it, or what it sums, depends on the poverty line."""
        return (named(self.total_of) if self.total_of else self).fgt_power is not None

    @property
    def poorest(self) -> End:
        """The one rule for the end that rankings and targeting begin at."""
        return self.stated_poorest or ("lowest" if self.is_money and not self.total_of else "highest")


def _percentile(percent: int, title: Message) -> Indicator:
    definition = phrase("A percentile is the value below which that percentage of the population lies.")
    return Indicator(f"p{percent}", title, definition, quantile=percent / 100, is_additive=False)


def _inequality(name: str, title: Message, definition: str, highest: float | None = None) -> Indicator:
    return Indicator(name, title, definition, is_additive=False, is_pure_number=True, highest=highest)


_OF_A_VALUE = (
    Indicator(
        "p0",
        Message("Poverty rate (P0)"),
        phrase("The poverty rate (P0) is the share of the population below the poverty line."),
        Unit.PROPORTION,
        fgt_power=0,
        is_headcount=True,
    ),
    Indicator(
        "p1",
        Message("Poverty gap (P1)"),
        phrase(
            "The poverty gap (P1) is the average shortfall from the line, as a share of the line, "
            "where those who are not poor count as zero."
        ),
        Unit.PROPORTION,
        fgt_power=1,
    ),
    Indicator(
        "p2",
        Message("Poverty severity (P2)"),
        phrase("Poverty severity (P2) averages the squared shortfalls, so the poorest count most."),
        Unit.PROPORTION,
        fgt_power=2,
    ),
    Indicator("mean", Message("Mean")),
    Indicator("geometric_mean", Message("Geometric mean"), is_geometric=True),
    Indicator(
        "median",
        Message("Median"),
        phrase("Half of the population lives on less than the median."),
        quantile=0.5,
        is_additive=False,
    ),
    _inequality(
        "gini",
        Message("Gini coefficient"),
        phrase("The Gini coefficient runs from 0, where all are equal, to 1, where one has everything."),
        highest=1.0,
    ),
    _percentile(10, Message("10th percentile")),
    _percentile(25, Message("25th percentile")),
    _percentile(75, Message("75th percentile")),
    _percentile(90, Message("90th percentile")),
    _inequality(
        "quintile_share",
        Message("Quintile share ratio"),
        phrase("The quintile share ratio is what the richest fifth has, divided by what the poorest fifth has."),
    ),
    _inequality(
        "theil",
        Message("Theil index"),
        phrase("The Theil index is 0 where all are equal, and responds most to differences among the rich."),
    ),
    _inequality(
        "mld",
        Message("Mean log deviation"),
        phrase("The mean log deviation is 0 where all are equal, and responds most to differences among the poor."),
    ),
)
# What an outcome with `when` measures: the mean of a value that is 1 where the condition holds, and 0 elsewhere.
YES_SHARE = Indicator("yes_share", Message("Rate"), unit=Unit.PROPORTION, is_headcount=True)
_TOTALS = (
    Indicator("p0_total", Message("Number of poor"), total_of="p0", is_pure_number=True),
    Indicator("p1_total", Message("Sum of poverty gaps"), total_of="p1", is_pure_number=True),
    Indicator("p2_total", Message("Sum of squared poverty gaps"), total_of="p2", is_pure_number=True),
    Indicator("mean_total", Message("Total"), total_of="mean"),
    Indicator("yes_share_total", Message("Number affected"), total_of=YES_SHARE.id, is_pure_number=True),
)
BUILT_IN = {indicator.id: indicator for indicator in (*_OF_A_VALUE, YES_SHARE, *_TOTALS)}
OF_SURVEY = {indicator.id: indicator for indicator in _OF_A_VALUE}  # what `indicators` takes
FGT = tuple(indicator.id for indicator in _OF_A_VALUE if indicator.fgt_power is not None)  # by their power


def named(name: str, unit: Unit | None = None) -> Indicator:
    """The built-in indicator of this name, or else the user's own, which is an amount unless `unit` is given."""
    indicator = BUILT_IN.get(name) or Indicator(name, Message("{name}", name=name))
    return indicator if unit is None else replace(indicator, unit=unit)


def ceiling(unit: Unit) -> float | None:
    """The largest value of a rate, whose smallest is 0; None for an amount."""
    return {Unit.PROPORTION: 1.0, Unit.PERCENT: 100.0}.get(unit)
