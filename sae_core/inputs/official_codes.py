"""What the first digits of Indonesia's area codes stand for, in those of BPS and of the Ministry of Home Affairs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence

from ..messages import Message

_LENGTHS = (4, 6, 7, 10)
_TITLES = {2: Message("Province"), 4: Message("Regency"), 6: Message("Sub-district"), 7: Message("Sub-district")}
_PROVINCES = {
    "11": "Aceh",
    "12": "Sumatera Utara",
    "13": "Sumatera Barat",
    "14": "Riau",
    "15": "Jambi",
    "16": "Sumatera Selatan",
    "17": "Bengkulu",
    "18": "Lampung",
    "19": "Kep. Bangka Belitung",
    "21": "Kep. Riau",
    "31": "DKI Jakarta",
    "32": "Jawa Barat",
    "33": "Jawa Tengah",
    "34": "DI Yogyakarta",
    "35": "Jawa Timur",
    "36": "Banten",
    "51": "Bali",
    "52": "Nusa Tenggara Barat",
    "53": "Nusa Tenggara Timur",
    "61": "Kalimantan Barat",
    "62": "Kalimantan Tengah",
    "63": "Kalimantan Selatan",
    "64": "Kalimantan Timur",
    "65": "Kalimantan Utara",
    "71": "Sulawesi Utara",
    "72": "Sulawesi Tengah",
    "73": "Sulawesi Selatan",
    "74": "Sulawesi Tenggara",
    "75": "Gorontalo",
    "76": "Sulawesi Barat",
    "81": "Maluku",
    "82": "Maluku Utara",
}
# The two offices number Papua differently, and did so again after its division in 2022. Only the whole set tells which.
_PAPUA = (
    {"91": "Papua Barat", "94": "Papua"},
    {"91": "Papua", "92": "Papua Barat"},
    {
        "91": "Papua Barat",
        "92": "Papua Barat Daya",
        "94": "Papua",
        "95": "Papua Selatan",
        "96": "Papua Tengah",
        "97": "Papua Pegunungan",
    },
    {
        "91": "Papua",
        "92": "Papua Barat",
        "93": "Papua Selatan",
        "94": "Papua Tengah",
        "95": "Papua Pegunungan",
        "96": "Papua Barat Daya",
    },
)
_KNOWN = frozenset(_PROVINCES).union(*_PAPUA)
_ISLAND_GROUPS = 3  # different first digits, which other codes hardly have without one that is no province's
_REGENCIES, _CITIES = range(1, 41), range(71, 80)  # the third and fourth digits


def official_levels(digits: Sequence[str]) -> dict[int, Message]:
    """The title of each level above the areas that has several regions, by its number of digits, the largest first."""
    length = Counter(map(len, digits)).most_common(1)[0][0]
    if length not in _LENGTHS:
        return {}
    # The Ministry's village numbers begin with 1, 2 or 3, at the place where a BPS sub-district mostly ends in 0.
    sub_district = 6 if all(own[6] in "123" for own in digits if len(own) == 10) else 7
    counts = (count for count in (2, 4, sub_district) if count < length - 1)
    return {count: _TITLES[count] for count in counts if 1 < len({own[:count] for own in digits}) <= len(digits) / 2}


def begin_with_provinces(digits: Sequence[str]) -> bool:
    """Whether every code that has digits begins with a province's."""
    return {own[:2] for own in digits if own} <= _KNOWN


def province_names(digits: Collection[str]) -> dict[str, str]:
    """By their two digits; none unless the areas' codes leave no doubt that they are Indonesia's."""
    codes = {own[:2] for own in digits if own}
    if not _KNOWN.issuperset(codes) or not (len({code[0] for code in codes}) >= _ISLAND_GROUPS or _has_cities(digits)):
        return {}
    eastern = {code for code in codes if code not in _PROVINCES}
    return {**_PROVINCES, **next((names for names in _PAPUA if set(names) == eastern), {})}


def _has_cities(digits: Collection[str]) -> bool:
    """Cities count from 71, long after the last regency. Running numbers leave no such gap."""
    numbers = {int(own[2:4]) for own in digits if len(own) in _LENGTHS}
    return not numbers.isdisjoint(_CITIES) and numbers <= {*_REGENCIES, *_CITIES}
