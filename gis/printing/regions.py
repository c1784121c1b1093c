"""The larger regions, whose borders are drawn heavier and which are the pages of an atlas."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeVar
from weakref import WeakKeyDictionary

from ...sae_core.errors import AnalysisError
from ...sae_core.inputs.official_codes import begin_with_provinces, official_levels, province_names
from ...sae_core.inputs.region_rows import digits_of
from ...sae_core.messages import Message, listing
from ..saved import SavedResult
from ..translate import language_code, render, tr

Row = TypeVar("Row", bound=Sequence[str])

# Column names of administrative levels, in English and in Indonesian boundary files; the best choice first.
_LEVEL_NAMES = (
    r"regency|kab(upaten)?(_?kota?)?|(nm|nama_?)kab(upaten)?|wadmkk|adm2_(en|name)|name_2",
    r"district|county|region|state|prov(ince|insi)?|(nm|nama_?)prov(insi)?|wadmpr|adm1_(en|name)|name_1",
    r"sub_?district|kec(amatan)?|(nm|nama_?)kec(amatan)?|wadmkc|adm3_(en|name)|name_3",
)


@dataclass(frozen=True)
class Level:
    """One way to group the areas: by a column, or by the first digits of their codes."""

    key: str  # what `MapOptions.regions` takes: the column, or the number of digits
    title: str  # the column, or what the digits stand for
    names: tuple[str, ...]  # each area's region; "" for none
    is_named: bool = True  # by words, not by codes

    @property
    def count(self) -> int:
        return len(set(self.names))

    @property
    def is_coded(self) -> bool:
        return self.key != self.title

    @property
    def word(self) -> str:
        """For the middle of a sentence."""
        return self.title.lower() if self.is_coded else level_word(self.title)

    @property
    def heading(self) -> str:
        return self.word[:1].upper() + self.word[1:]


_levels: WeakKeyDictionary[SavedResult, dict[str, list[Level]]] = WeakKeyDictionary()  # in each language
_digits_of = lru_cache(maxsize=2)(digits_of)


def levels_of(saved: SavedResult) -> list[Level]:
    """The best first: columns that the analysis names, those with a telling name, and official codes' levels."""
    kept = _levels.setdefault(saved, {})
    if language_code() not in kept:
        columns, analysis = {name.lower(): name for name in saved.table}, saved.analysis
        stated = [*analysis.aggregate, *(model.benchmark.by for model in analysis.models if model.benchmark)]
        guessed = [name for pattern in _LEVEL_NAMES for name in columns if re.fullmatch(pattern, name)]
        found = (columns.get(name.lower()) for name in (*stated, *analysis.regions, *guessed) if name)
        levels = [_of_column(saved, name) for name in found if name]
        if begin_with_provinces(digits := _digits_of(saved.codes)):
            levels += [_of_digits(saved, count) for count in official_levels(digits)]
        kept[language_code()] = _distinct([level for level in levels if 1 < level.count <= len(saved.codes) / 2])
    return kept[language_code()]


def chosen_level(saved: SavedResult, choice: str = "") -> Level | None:
    """Without a `choice` the best of `levels_of`, or None if the result has no regions."""
    choice, columns = choice.strip(), {name.lower(): name for name in saved.table}
    if choice.lower() in columns:
        return _of_column(saved, columns[choice.lower()])
    if choice.isdecimal():
        return _of_digits(saved, int(choice))
    level = next((level for level in levels_of(saved) if choice in ("", level.title)), None)
    if choice and level is None:
        message = Message(
            'The result has no column "{column}" to take the larger regions from. Give the number of the code\'s '
            "first digits that are the region's, or choose one of: {columns}.",
            column=choice,
            columns=listing(columns.values()),
        )
        raise AnalysisError(message, "regions")
    return level


def parent_level(saved: SavedResult, within: Level | None = None) -> Level | None:
    """The smallest regions, which tell namesakes apart, if they divide those of `within`. Names go before codes."""
    levels = [
        level for level in levels_of(saved) if within is None or len(set(zip(level.names, within.names))) > within.count
    ]
    return max(levels, key=lambda level: (level.is_named, level.count), default=None)


def distinct_names(saved: SavedResult) -> list[str]:
    """Each area's name, with its parent's if it has a namesake."""
    parent, uses = parent_level(saved), Counter(saved.names)
    parents = parent.names if parent else [""] * len(saved.names)
    return [f"{name} ({own})" if own and uses[name] > 1 else name for name, own in zip(saved.names, parents)]


def in_map_order(rows: Sequence[Row], saved: SavedResult, column: str | None) -> list[Row]:
    """Rows that begin with a region of the column, in the order of their areas, as offices list them. Others follow."""
    level = next((level for level in levels_of(saved) if level.key.lower() == (column or "").lower()), None)
    places = {name.casefold(): place for place, name in enumerate(dict.fromkeys(level.names if level else ()))}
    return sorted(rows, key=lambda row: places.get(row[0].casefold(), len(places)))


def digit_levels(saved: SavedResult) -> list[Level]:
    """Every number of the code's first digits that groups the areas in a way of its own."""
    digits = _digits_of(saved.codes)
    counts = dict.fromkeys([*official_levels(digits), *range(1, max(map(len, digits)))])
    levels = _distinct([_of_digits(saved, count) for count in counts])
    return sorted((level for level in levels if 1 < level.count <= len(digits) / 2), key=lambda level: level.count)


def region_names(saved: SavedResult, choice: str = "") -> list[str] | None:
    """Each area's region in `chosen_level`."""
    level = chosen_level(saved, choice)
    return list(level.names) if level else None


def region_column(saved: SavedResult) -> str | None:
    """The title of the result's best level, which `region_names` takes as a choice."""
    level = chosen_level(saved)
    return level.title if level else None


def level_word(column: str) -> str:
    """What a sentence calls one of a column's regions: `WADMKK` and `regency` are words of the reader's language."""
    words = {
        _LEVEL_NAMES[0]: tr("regency"),
        r"prov(ince|insi)?|(nm|nama_?)prov(insi)?|wadmpr|adm1_(en|name)|name_1": tr("province"),
        _LEVEL_NAMES[2]: tr("sub-district"),
        "district": tr("district"),
        "region": tr("region"),
    }
    known = (word for pattern, word in words.items() if re.fullmatch(pattern, column.strip().lower()))
    return next(known, column.replace("_", " "))


def _of_column(saved: SavedResult, column: str) -> Level:
    names = tuple(_text(value) for value in saved.values(column))
    return Level(column, column, names, any(map(str.isalpha, "".join(set(names)))))


def _of_digits(saved: SavedResult, count: int) -> Level:
    digits = _digits_of(saved.codes)
    if not 0 < count < (longest := max(map(len, digits))):
        text = Message("The areas' codes have {count} digits. Say how many of them are the region's.", count=longest)
        raise AnalysisError(text, "regions")
    official = official_levels(digits).get(count) if begin_with_provinces(digits) else None
    title, codes = render(official) if official else tr("Region"), {own[:count] for own in digits if own}
    known = province_names(digits) if official and count == 2 else {}
    names = {code: known.get(code) or f"{title} {code}" for code in codes}
    return Level(str(count), title, tuple(names.get(own[:count], "") for own in digits), bool(known))


def _distinct(levels: list[Level]) -> list[Level]:
    """Of those that group the areas alike, the first. One with names takes the place of one with codes."""
    kept: list[Level] = []
    for level in levels:
        same = (
            place
            for place, other in enumerate(kept)
            if level.count == other.count == len(set(zip(level.names, other.names)))
        )
        if (place := next(same, None)) is None:
            kept.append(level)
        elif level.is_named and not kept[place].is_named:
            kept[place] = level
    return kept


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else " ".join(str(value).split())
