"""Write the measured results into the manual."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ..false_alarms import false_alarm_tables
from ..publishing import publishing_tables
from ..scenario import Record
from ..years import years_tables
from . import plots
from .contest import area_errors_tables, contest_tables, real_tables
from .coverage import coverage_tables, own_models_tables
from .markdown import fill
from .papers import handayani_tables, log_seblup_tables
from .practice import small_rates_tables, wrong_model_tables

TABLES = (
    real_tables,
    own_models_tables,
    publishing_tables,
    false_alarm_tables,
    handayani_tables,
    log_seblup_tables,
    coverage_tables,
    years_tables,
    wrong_model_tables,
    small_rates_tables,
    area_errors_tables,
    contest_tables,
)
PLOTS = {
    "handayani": plots.handayani_plot,
    "coverage": plots.coverage_plot,
    "wrong-model": plots.wrong_model_plot,
    "small-rates": plots.small_rates_plot,
}


class _NotRun(Exception):
    """A scenario has no stored runs."""


class _Stored(dict[str, Record]):
    def __missing__(self, name: str) -> Record:
        raise _NotRun(name)


def write_page(records: Mapping[str, Record], page: Path, details: Path) -> None:
    """Fill the page's places, and write every table and plot to `details`.

    Only the tables whose scenarios have been run change. The page's words are not generated.
    """
    records, tables = _Stored(records), {}
    for make in TABLES:
        with suppress(_NotRun):
            tables.update(make(records))
    words = page.read_text(encoding="utf-8")
    shown = {name: text for name, text in tables.items() if f"<!-- {name} -->" in words}
    page.write_text(fill(words, shown), encoding="utf-8")
    parts = [f"## {name}\n\n{text}\n" for name, text in tables.items()]
    for name, draw in PLOTS.items():
        with suppress(_NotRun):
            draw(records).savefig(details.with_name(f"{name}.png"))
            parts.append(f"![{name}]({name}.png)\n")
    details.write_text("\n".join(parts), encoding="utf-8")
