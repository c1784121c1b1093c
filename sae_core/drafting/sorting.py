"""Which of the tables is the survey, which the census, and which describe the areas."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..errors import AnalysisError
from ..inputs.dataset import Areas
from ..inputs.guesses import guess_code, household_spending
from ..inputs.join_report import JoinReport
from ..inputs.preview import preview_join
from ..messages import Message
from ..readers.table import code_names
from ..readers.text import fold
from ..spec.conditions import listed
from ..spec.types import AreaTableSpec, CodeColumns, SurveySpec
from .table import DraftTable

_SURVEY_WORDS = re.compile(r"susenas|sakernas|surve[yi]|sampl?e", re.IGNORECASE)
_CENSUS_WORDS = re.compile(r"[cs]ensus|regsosek|regist|\bsp ?20", re.IGNORECASE)
_ROWS_FOR_EACH = 1.5  # more rows than this to a code are households or persons
_FEWEST_AREAS = 5  # small numbers fit a few ids by chance


def stacked(tables: Sequence[DraftTable]) -> list[DraftTable]:
    """Files with the same columns become one table."""
    alike: dict[frozenset[str], list[DraftTable]] = {}
    for table in tables:
        alike.setdefault(frozenset(map(fold, table.names)), []).append(table)
    return [group[0] if len(group) == 1 else _stack(group) for group in alike.values()]


def _stack(group: Sequence[DraftTable]) -> DraftTable:
    sources = [source for table in group for source in listed(table.settings["source"])]
    guess = Message("These files have the same columns, so their rows are stacked.")
    return DraftTable(group[0].desk, ", ".join(table.title for table in group), {"source": sources}, [guess])


def join_of(table: DraftTable, code: CodeColumns, areas: Areas, by_row: bool = False) -> JoinReport:
    """How the table's rows find the areas, however many rows each has, unless it is read `by_row` as an area table."""
    spec = AreaTableSpec(**vars(table.spec), id=code) if by_row else SurveySpec(**vars(table.spec), area=code)
    return preview_join(spec, areas, table.desk.folder, table.desk.feedback, tables=table.desk.tables)


def area_code(table: DraftTable, areas: Areas) -> CodeColumns | None:
    """The columns with the areas' codes, if they find too many areas for chance."""
    code = guess_code(table.preview, areas)
    try:
        return code if code and join_of(table, code, areas).matched >= min(_FEWEST_AREAS, len(areas)) else None
    except AnalysisError:
        return None


def finer_code(table: DraftTable, areas: Areas) -> str | None:
    """The column with the codes of smaller places, such as villages."""
    offer = table.offer(areas, "area_tables")
    return next((step["from"] for step in offer.steps if "first" in step), None) if offer else None


def is_of_places(table: DraftTable, code: CodeColumns) -> bool:
    """Whether each code has about one row."""
    cells = table.preview.cells.iloc[:, [table.names.index(name) for name in code_names(code)]]
    return len(cells) <= _ROWS_FOR_EACH * len(cells.astype(str).drop_duplicates())


def like_a_survey(table: DraftTable) -> int:
    """Above 0 for a survey, by its weights, its design, its welfare and its file's name."""
    roles = table.roles
    signs = 2 * ("weight" in roles) + 2 * ("value" in roles or bool(household_spending(table.preview)))
    signs += ("stratum" in roles) - ("count" in roles)
    return signs + 3 * (bool(_SURVEY_WORDS.search(table.title)) - bool(_CENSUS_WORDS.search(table.title)))


def join_keys(ours: DraftTable, other: DraftTable) -> list[str]:
    """The one shared column that tells the other table's rows apart, or else all shared ones if they do together."""
    shared = [place for place, name in enumerate(other.names) if ours.has(name)]
    cells = other.preview.cells.astype(str)
    codes = [[place] for place in shared if not cells.iloc[:, place].str.contains(r"[.,]\d*[1-9]").any()]
    keys = next((keys for keys in (*codes, shared) if keys and not cells.iloc[:, keys].duplicated().any()), [])
    return [other.names[place] for place in keys]
