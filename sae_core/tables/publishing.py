"""What benchmarking changed, and the answers to "is A poorer than B?"."""

from __future__ import annotations

from ..fit_key import FitKey
from ..messages import ENGLISH, Language
from ..results.format import StoredBenchmarkRegion, Summary, fit_of
from .table import Table, in_unit, number


def benchmark_tables(summary: Summary, key: FitKey, language: Language = ENGLISH) -> list[Table]:
    """Each region's figure before, its target, and its figure after; none if the fit was not benchmarked."""
    report = summary.get("benchmarks", {}).get(key.name)
    if not report:
        return []
    rows = tuple(
        (
            region["region"] if report["by"] else language.say("All areas together"),
            *(
                in_unit(it, fit_of(summary, key), language)
                for it in (region["before"], region["target"], _after(region))
            ),
            number(region["relative_change"], language, "+.1%"),
        )
        for region in report["regions"]
    )
    headings = (
        language.say("Region"),
        language.say("Before benchmarking"),
        language.say("Target"),
        language.say("After benchmarking"),
        language.say("Relative change"),
    )
    note = language.say("A large change is a sign of a poor model. A region without a change was left as it was.")
    return [Table("benchmark", language.say("Benchmarking"), headings, rows, note)]


def _after(region: StoredBenchmarkRegion) -> float | None:
    return None if region["before"] is None else region["before"] + (region["change"] or 0.0)


def pair_tables(summary: Summary, key: FitKey, language: Language = ENGLISH) -> list[Table]:
    """The probability for each pair of areas that was asked about; none without pairs."""
    targeting = summary.get("targeting", {}).get(key.name)
    pairs = targeting["comparisons"] if targeting else []
    rows = tuple(
        (pair["first_name"], pair["second_name"], number(pair["probability"], language, ".1%")) for pair in pairs
    )
    headings = (language.say("Area A"), language.say("Area B"), language.say("Probability that A is poorer"))
    return [Table("pairs", language.say("Is A poorer than B?"), headings, rows, text_columns=2)] if rows else []
