"""A table of text, and how its numbers are written."""

from __future__ import annotations

from dataclasses import dataclass

from ..indicators import named
from ..messages import Language, Message
from ..results.format import StoredFit, StoredMessage
from .titles import titled


@dataclass(frozen=True)
class Table:
    """Its cells are already translated and formatted."""

    id: str
    title: str
    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    note: str = ""
    text_columns: int = 1  # these come first; the rest hold numbers


def stored_text(stored: StoredMessage, language: Language) -> str:
    """A message of the summary, in the reader's language."""
    return titled(Message.from_json(stored)).render(language)


def number(value: float | None, language: Language, spec: str = "") -> str:
    """Four digits unless a `spec` is given; empty for a value that does not exist."""
    if value is None:
        return ""
    text = language.number(value, spec or (",.0f" if 1000 <= abs(value) < 1e12 else ".4g"))
    return text if text.strip("+-0.,%") else text.lstrip("+-")  # what rounds to zero has no sign


def four_digits(value: float | None, language: Language) -> str:
    """With its final zeros, for a column of figures that are all as precise."""
    return number(value, language, "#.4g" if value and abs(value) < 999.9 else "")


def p_value(value: float | None, language: Language) -> str:
    """Three decimals, or "< 0.001"."""
    if value is not None and value < 0.001:
        return f"< {language.number(0.001)}"
    return number(value, language, ".3f")


def in_unit(value: float | None, fit: StoredFit, language: Language) -> str:
    """In the fit's unit: a rate in percent, an index likewise but without the sign, and an amount as it is."""
    if value is None or fit["unit"] == "amount":
        return number(value, language)
    value *= 100 if fit["unit"] == "proportion" else 1
    return (
        number(value, language, ".2f")
        if named(fit["indicator"]).is_index
        else language.say("{value:.2f}%", value=value)
    )


def without_empty_columns(table: Table) -> Table:
    """A column stays only if some row has text in it."""
    kept = [place for place in range(len(table.headings)) if any(row[place] for row in table.rows)]
    rows = tuple(tuple(row[place] for place in kept) for row in table.rows)
    text_columns = sum(place < table.text_columns for place in kept)
    return Table(table.id, table.title, tuple(table.headings[place] for place in kept), rows, table.note, text_columns)
