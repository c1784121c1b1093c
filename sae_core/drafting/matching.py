"""The columns that the survey and the census share, or can be made to share beyond reasonable doubt."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

from ..messages import Message, listing
from ..prepare.looking import Occurrence, column_values
from ..prepare.pairing import MOST_CATEGORIES, find_unpaired, likeliest, settled_columns
from ..readers.text import fold
from ..spec.conditions import show_value
from .table import DraftTable

_LARGEST_GAP = 0.08  # between a category's shares in the two tables
_MOST_COMPARED = 60  # columns of the survey, each of which costs a pass


def pair_columns(survey: DraftTable, census: DraftTable) -> list[str]:
    """Recode the census's columns into the survey's. Returns those whose numbers now stand for categories."""
    feedback, numbered = survey.desk.feedback, []
    sizes = survey.settings.get("size", ""), census.settings.get("size", "")
    if all(sizes) and not census.has(sizes[0]):
        census.add_steps([{"column": sizes[0], "from": sizes[1]}], _paired(sizes[1], sizes[0]))
    unpaired = find_unpaired(survey.open(), census.open(), _settled(survey, census), feedback)
    ours = _categories(survey, census) if any(each.survey for each in unpaired) else {}
    left = []
    for each in unpaired:
        theirs = column_values(census.open(), each.census, feedback, census.settings.get("count")).values
        rivals = [name for name in ours if each.survey == each.census == name or not census.has(name)]
        fitting = {name: recoding for name in rivals if (recoding := _recoding(theirs, ours[name]))}
        if len(fitting) != 1:  # any two questions of yes or no look alike
            left.append(each.census)
            continue
        ((name, recoding),) = fitting.items()
        census.add_steps([{"column": name, "from": each.census, "map": recoding}], _paired(each.census, name))
        numbered += [name] * (not any(isinstance(value, str) for value in recoding.values()))
    if left:
        text = Message(
            "No column of the survey surely matches these, so they are not used yet: {names}. Pair them to improve "
            "the model.",
            names=listing(left, 5),
        )
        census.doubts.append(text)
    return numbered


def shared_covariates(survey: DraftTable, census: DraftTable, line: object) -> list[str]:
    """Those of both tables that have no role, vary, and can be used as they are coded."""
    settled = _settled(survey, census)
    unpaired = find_unpaired(survey.open(), census.open(), settled, survey.desk.feedback)
    passed = {fold(name) for name in (*settled, *(each.census for each in unpaired), str(line))}
    return [
        info.name
        for info in survey.preview.columns
        if census.has(info.name) and fold(info.name) not in passed and 1 < info.distinct <= MOST_CATEGORIES
    ]


def _settled(*tables: DraftTable) -> Collection[str]:
    return settled_columns([table.settings for table in tables])


def _categories(survey: DraftTable, census: DraftTable) -> dict[str, Sequence[Occurrence]]:
    """The values of the survey's columns that have words."""
    table, settled, weight = survey.open(), _settled(survey, census), survey.settings.get("weight")
    names = [
        info.name
        for info in survey.preview.columns
        if 1 < info.distinct <= MOST_CATEGORIES and info.name not in settled
        if info.kind == "text" or table.labels(table.find(info.name, table.key))
    ]
    if len(names) > _MOST_COMPARED:  # among so many, one would fit by chance
        names = [name for name in names if census.has(name)]
    return {name: column_values(table, name, survey.desk.feedback, weight).values for name in names}


def _recoding(theirs: Sequence[Occurrence], ours: Sequence[Occurrence]) -> dict[str, Any] | None:
    """Only if each category has one twin, of about the same share."""
    twins = [likeliest(each, ours) for each in theirs] if ours else []
    pairs = [(each, twin) for each, twin in zip(theirs, twins) if twin and abs(twin.share - each.share) <= _LARGEST_GAP]
    is_whole = len(theirs) == len(ours) == len({twin for _, twin in pairs})
    return {show_value(each.value): twin.value for each, twin in pairs} if is_whole else None


def _paired(census: str, survey: str) -> Message:
    return Message('"{census}" is taken to be the survey\'s "{survey}".', census=census, survey=survey)
