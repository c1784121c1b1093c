"""Figures as table cells, and tables in their places in a page."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence

from ..measures import Figure


def cell(figure: Figure, digits: int = 1, signed: bool = False, limits: tuple[float, float] | None = None) -> str:
    """In bold if it is outside `limits`."""
    return f"{rough(figure.value, limits, signed, digits)} ± {max(figure.error, 10.0**-digits):.{digits}f}"


def rough(value: float, limits: tuple[float, float] | None = None, signed: bool = False, digits: int = 0) -> str:
    """A cell without its Monte Carlo error."""
    text = f"{round(value, digits) + 0.0:{'+' if signed else ''}.{digits}f}".replace("-", "−")
    return f"**{text}**" if limits and not limits[0] <= round(value, digits) <= limits[1] else text


def table(headings: Sequence[str], rows: Iterable[Sequence[object]], words: int = 1) -> str:
    """The first `words` columns are text, and the rest are aligned right."""
    rule = ["---"] * words + ["---:"] * (len(headings) - words)
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in (headings, rule, *rows))


def fill(page: str, tables: Mapping[str, str]) -> str:
    """Replace what stands between `<!-- name -->` and `<!-- end -->`."""
    for name, text in tables.items():
        found = re.search(f"(?<=<!-- {name} -->).*?(?=<!-- end -->)", page, re.DOTALL)
        if found is None:
            raise ValueError(f"The page has no place for the table {name}.")
        page = f"{page[: found.start()]}\n\n{text}\n\n{page[found.end() :]}"
    return page
