"""A fit's tables and verdict, as text for a terminal and as HTML for a notebook."""

from __future__ import annotations

import textwrap
from dataclasses import dataclass, replace
from html import escape
from typing import TYPE_CHECKING

from ..fit_key import FitKey
from ..messages import ENGLISH
from ..results.described import indicators_of
from ..results.format import StoredFit, Summary
from ..tables import Table, fit_tables
from ..tables.models import model_name
from ..tables.table import number, p_value, without_empty_columns

if TYPE_CHECKING:
    from .fits import FitResults

WIDTH = 79
_OF_REPORT = ("auto", "parameters", "checks")  # the ids of those of its tables that are shown


@dataclass(frozen=True, repr=False)
class FitSummary:
    """What `FitResults.summary` returns."""

    title: str
    tables: tuple[Table, ...]

    def as_text(self) -> str:
        """With aligned columns, for a terminal or a log."""
        return "\n\n".join([f"{textwrap.fill(self.title, WIDTH)}\n{'=' * WIDTH}", *map(_text, self.tables)])

    def as_html(self) -> str:
        """A fragment with a table for each part."""
        return "\n".join([f"<h3>{escape(self.title)}</h3>", *map(_html, self.tables)])

    __repr__, _repr_html_ = as_text, as_html


def summarise(fit: FitResults, summary: Summary, counted: str, alpha: float) -> FitSummary:
    """`counted` names what the model was fitted to."""
    stored, about = summary["fits"][fit.name], indicators_of(summary)(fit.indicator)
    shared = [table for table in fit_tables(summary, FitKey(fit.indicator, fit.label)) if table.id in _OF_REPORT]
    verdict = tuple(map(tuple, fit.verdict[["status", "code", "message"]].to_numpy().tolist()))
    tables = [
        _overview(fit, stored, counted),
        *([_coefficients(fit, stored, alpha)] if "coefficients" in stored else []),
        *shared,
        Table("verdict", "Verdict", ("Status", "Code", "Finding"), verdict, text_columns=3),
    ]
    return FitSummary(f"{fit.name}: {about.title}, by {model_name(fit.method)}", tuple(it for it in tables if it.rows))


def _overview(fit: FitResults, stored: StoredFit, counted: str) -> Table:
    estimates = fit.estimates
    rse = estimates["rse"].dropna()
    rows = {
        "Method": fit.method,
        "Unit of the estimates": stored["unit"],
        "Scale of the fit": "logit" if "sampler" in stored else stored.get("link") or stored.get("transform"),
        "Fitted by": stored.get("fit"),
        "Standard errors": stored.get("mse"),
        counted: f"{fit.nobs:,}" if hasattr(fit, "nobs") else None,
        "Estimates": f"{estimates['estimate'].count():,} of {len(estimates):,}",
        "Median RSE": f"{rse.median():.1f}%" if len(rse) else None,
        "AIC, on that scale": number(stored.get("aic"), ENGLISH, ",.2f"),
        "Benchmarked": stored["benchmark"]["method"] if "benchmark" in stored else None,
        "Converged": None if fit.converged else "NO",
    }
    return Table("overview", "", (), tuple((name, value) for name, value in rows.items() if value), text_columns=2)


def _coefficients(fit: FitResults, stored: StoredFit, alpha: float) -> Table:
    ends, is_tested = fit.conf_int(alpha), hasattr(fit, "pvalues")
    tests = zip(fit.tstats, fit.pvalues) if is_tested else [(None, None)] * len(ends)
    rows = tuple(
        (
            str(name),
            *(number(value, ENGLISH) for value in (estimate, error)),
            number(statistic, ENGLISH, ".2f"),
            p_value(probability, ENGLISH),
            *(number(value, ENGLISH) for value in interval),
        )
        for (name, estimate), error, (statistic, probability), interval in zip(
            fit.params.items(), fit.std_errors, tests, ends.to_numpy()
        )
    )
    letter = "t" if fit.df.min() < float("inf") else "z"
    figures = ("Estimate", "Std. err.") if is_tested else ("Mean", "SD")
    headings = ("", *figures, letter, f"P>|{letter}|", f"[{alpha / 2:.3g}", f"{1 - alpha / 2:.4g}]")
    table = without_empty_columns(Table("coefficients", "Coefficients", headings, rows))
    if "selection" in stored:
        return replace(table, note="The covariates were selected on the same data, so they look surer than they are.")
    return table


def _text(table: Table) -> str:
    """The widest column of text is wrapped, where the table would not fit otherwise."""
    rows = [table.headings, *table.rows] if table.headings else table.rows
    widths = [max(map(len, column)) for column in zip(*rows)]
    widest = max(range(table.text_columns), key=widths.__getitem__)
    widths[widest] = min(widths[widest], max(WIDTH - sum(widths) + widths[widest] - 2 * (len(widths) - 1), 24))
    lines = [table.title] if table.title else []
    for row in rows:
        for place, piece in enumerate(textwrap.wrap(row[widest], widths[widest]) or [""]):
            cells = [piece if at == widest else "" if place else cell for at, cell in enumerate(row)]
            aligned = (
                cell.ljust(width) if at < table.text_columns else cell.rjust(width)
                for at, (cell, width) in enumerate(zip(cells, widths))
            )
            lines.append("  ".join(aligned).rstrip())
        if row is table.headings:
            lines.append("-" * (sum(widths) + 2 * (len(widths) - 1)))
    return "\n".join([*lines, *textwrap.wrap(table.note, WIDTH)])


def _html(table: Table) -> str:
    def row(cells: tuple[str, ...], tag: str) -> str:
        sides = ("left" if place < table.text_columns else "right" for place in range(len(cells)))
        shown = (
            f'<{tag} style="text-align: {side}; padding: 2px 8px">{escape(cell)}</{tag}>'
            for cell, side in zip(cells, sides)
        )
        return f"<tr>{''.join(shown)}</tr>"

    title = f"<h4>{escape(table.title)}</h4>" if table.title else ""
    head = f"<thead>{row(table.headings, 'th')}</thead>" if table.headings else ""
    body = "".join(row(cells, "td") for cells in table.rows)
    return f"{title}<table>{head}<tbody>{body}</tbody></table>" + (f"<p>{escape(table.note)}</p>" if table.note else "")
