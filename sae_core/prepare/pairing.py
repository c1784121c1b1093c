"""Columns that a survey and a census name or code differently, and which of their categories may be the same."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..feedback import Feedback
from ..readers.categories import category_key, holds_numbers, read_labels
from ..readers.names import similarity
from ..readers.table import Table, code_names
from ..readers.text import cell_text, fold
from .looking import Occurrence, column_values

MOST_CATEGORIES = 40
_ALIKE = 0.75
_SHORTEST_WORD = 2


@dataclass(frozen=True)
class Unpaired:
    """A column of the census, and the survey's that it seems to be, if any. They may have the same name."""

    census: str
    survey: str | None


def settled_columns(tables: Sequence[Mapping[str, Any]]) -> list[str]:
    """By the tables' settings, the columns that need no pairing: they have a role, or a step has recoded them."""
    roles = ("area", "name", "value", "weight", "count", "cluster", "stratum")
    names = [name for table in tables for role in roles for name in code_names(table.get(role) or "")]
    steps = [step for table in tables for step in table.get("steps", ())]
    return names + [step["from"] for step in steps if step.get("from") not in (None, step.get("column"))]


def find_unpaired(survey: Table, census: Table, settled: Collection[str], feedback: Feedback) -> list[Unpaired]:
    """The census's columns of categories that no household model could use yet. `settled` names those to pass over."""
    passed = set(map(fold, settled))
    ours = {name: _sampled(survey, name) for name in survey.header if name and fold(name) not in passed}
    found = []
    for name in (name for name in census.header if name and fold(name) not in passed):
        theirs = _sampled(census, name)
        if not theirs:
            continue
        if not survey.has(name):
            likeness = {other: _likeness(own, theirs) for other, own in ours.items() if own and not census.has(other)}
            best = max(likeness, key=likeness.__getitem__, default=None)
            found.append(Unpaired(name, best if best and likeness[best] >= 0.5 else None))
        elif _has_words(census, name) or _has_words(survey, name):
            known = {word for each in column_values(survey, name, feedback).values for word in _words(each)}
            if known and any(known.isdisjoint(_words(each)) for each in theirs):
                found.append(Unpaired(name, name))
    return found


def likeliest(value: Occurrence, targets: Sequence[Occurrence]) -> Occurrence | None:
    """The one target that is written like the value. Numbers count only if neither side has words."""
    if not _word(value) or not any(map(_word, targets)):
        return next((target for target in targets if _words(target) & _words(value)), None)
    scores = [_score(_word(value), _word(target)) for target in targets]
    best = max(scores)
    return targets[scores.index(best)] if best >= _ALIKE and scores.count(best) == 1 else None


def _score(first: str, second: str) -> float:
    """`kota` is in `perkotaan`, and `sd` is a word of `sd/mi`."""
    short, long = sorted((first, second), key=len)
    if first == second or len(short) < _SHORTEST_WORD:
        return float(first == second)
    words = "".join(letter if letter.isalnum() else " " for letter in long).split()
    if {"tidak", "bukan", "belum", "non", "not", "no"} & set(words):  # "tidak tamat SD" is not "SD"
        return 0.0
    return 0.9 if short in words or (len(short) > 3 and short in long) else min(similarity(first, second), 0.85)


def _word(each: Occurrence) -> str:
    return fold(each.label) or (fold(each.value) if isinstance(each.value, str) and not each.value.isdecimal() else "")


def _words(each: Occurrence) -> set[str]:
    return {category_key(cell_text(each.value)), category_key(each.label)} - {""}


def _likeness(ours: Sequence[Occurrence], theirs: Sequence[Occurrence]) -> float:
    found = {likeliest(each, theirs) for each in ours if _word(each)} - {None}
    return len(found) / len(theirs) if any(map(_word, theirs)) else 0.0


def _has_words(table: Table, name: str) -> bool:
    column = table.find(name, table.key)
    return bool(table.labels(column)) or not holds_numbers(table.sample_of(column))


def _sampled(table: Table, name: str) -> list[Occurrence]:
    """The categories in the column's sample; none if there are too many for categories."""
    column = table.header.index(name)
    texts, labels = read_labels(table.sample_of(column)).texts, table.labels(column)
    return [Occurrence(text, labels.word(text) or "") for text in texts] if len(texts) <= MOST_CATEGORIES else []
