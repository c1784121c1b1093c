"""Which column is which. These only fill the dialog in, where the user sees and can change them."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator

from ..readers.categories import read_labels
from ..readers.codes import split_code
from ..readers.text import cell_text
from ..spec.types import CodeColumns
from .dataset import Areas
from .matching import AreaIndex, Matcher
from .preview import Preview

_REGIONS = "prov|kab|kabkota?|kec|desa|kel|wil|wilayah|area|district|subdistrict|village|bps|daerah"
# For each role, patterns from the surest down. They are matched against a header's letters and digits alone.
_NAMES = {
    "code": (rf"(kode|kd|code|id)({_REGIONS})|({_REGIONS})(code|kode|id)|adm\dpcode", "code|kode|domain|area", "id"),
    "name": (rf"name|nama|(nama|nm)({_REGIONS})|({_REGIONS})name", r"namobj|wadm\w\w|adm\den|wilayah|kecamatan"),
    "value": (
        "kapita|expcap|pcexp|pce|(pengeluaran|spending|expenditure|consumption|income)(per)?([ck]apita|head)",
        "spending|pengeluaran|expenditure|consumption|konsumsi|welfare|(eq)?income|pendapatan",
    ),
    "weight": (r"(fwt|wert)(\d*|tahun)|hh(weight|wt|wgt)|householdweight", "weights?|wgt|wt|bobot|penimbang"),
    "size": ("r301|jart|jumlahart|hhsize|hsize|householdsize|members", "size|art|anggota|jumlahanggota"),
    "cluster": ("psu|cluster(id)?|klaster", "block|blok|bloksensus|nks|ea"),
    "stratum": ("strata|stratum",),
    "count": ("households|count|jumlah(rt|ruta|rumahtangga|kk)", "freq|frequency|jumlah|people|persons|n"),
    "line": ("gk|gariskemiskinan|povertyline|povline|pline|line",),
    "population": (r"(population|pop|penduduk|jumlahpenduduk)\d*",),
    "estimate": ("direct|estimate|estimasi|p0|poverty(rate|percent)", "persentase.*|percent(age)?|rate|y"),
    "variance": ("vardir|variance|varians|ragam|var",),
    "se": ("se|stderr|standarderror|galatbaku",),
    "rse": ("rse|relativestandarderror(rse)?",),
    "lower": ("lower(bound)?|lo|batasbawah|.*batasbawah",),
    "upper": ("upper(bound)?|hi|batasatas|.*batasatas",),
}
_ANY_KIND = {"code", "name", "cluster", "stratum"}
_PARTS = (  # from the province down, with the digits that BPS gives each
    (r"r101|b1r1|(kode|kd)?prov(insi)?|(kode|kd)?prop", 2),
    (r"r102|b1r2|(kode|kd)?kab(u|upaten|kota?)?", 2),
    (r"r103|b1r3|(kode|kd)?kec(amatan)?", 3),
    (r"r104|b1r4|(kode|kd)?(desa|kel)", 3),
)
_COORDINATES = (
    (r"(gps)?(lon|long|lng|longitude|longnum|bujur)", r"(gps)?(lat|latitude|latnum|lintang)"),
    (r"(point|coord|koordinat|utm)?x(coord)?|easting", r"(point|coord|koordinat|utm)?y(coord)?|northing"),
)
_CODES_TRIED = 400


def guess_columns(preview: Preview) -> dict[str, str]:
    """Role -> column, by name. A person weight such as WEIND is offered only if there is no other, and then no size."""
    guesses: dict[str, str] = {}
    for role, patterns in _NAMES.items():
        kinds = ("number", "mixed", "text") if role in _ANY_KIND else ("number", "mixed")
        names = [info.name for info in preview.columns if info.kind in kinds and info.name not in guesses.values()]
        if found := next((name for pattern in patterns for name in named_like(pattern, names)), None):
            guesses[role] = found
    person_weight = next(named_like(r"weind\d*", [info.name for info in preview.columns]), None)
    if person_weight and "weight" not in guesses:
        guesses["weight"] = person_weight
        guesses.pop("size", None)
    return guesses


def guess_coordinates(preview: Preview) -> dict[str, str]:
    """The columns of "x" and "y", by name; nothing unless both are there."""
    names = [info.name for info in preview.columns if info.kind in ("number", "mixed")]
    for patterns in _COORDINATES:
        x, y = (next(named_like(pattern, names), None) for pattern in patterns)
        if x and y:
            return {"x": x, "y": y}
    return {}


def household_spending(preview: Preview) -> str | None:
    """A column that is called like the spending of the whole household, as Susenas's EXPEND."""
    pattern = r"expend|(hh|household|total)(exp\w*|spending|income)|pengeluaran(rt|ruta|rumahtangga)"
    return next(named_like(pattern, [info.name for info in preview.columns if info.kind == "number"]), None)


def guess_area_id(preview: Preview) -> str | None:
    """The column that tells the areas apart best; among equals, one that is called like a code."""
    names = [info.name for info in preview.columns]
    called = [name for pattern in _NAMES["code"] for name in named_like(pattern, names)]

    def merit(place: int) -> tuple[bool, bool, bool, int]:
        info, texts = preview.columns[place], read_labels(preview.cells.iloc[:_CODES_TRIED, place]).texts
        one_width = len(set(map(len, texts))) == 1 and all(map(split_code, texts))
        is_amount = info.kind != "text" and not one_width and not all(text.isdecimal() for text in texts)
        is_counter = bool(next(named_like("fid|objectid|no|gid|id", [info.name]), None))
        tells_apart = info.distinct >= 0.8 * preview.row_count and not is_amount
        return tells_apart, info.name in called and not is_counter, one_width and not is_counter, info.distinct

    best = max(range(len(names)), key=merit, default=None)
    return None if best is None or not preview.columns[best].distinct else names[best]


def guess_code(preview: Preview, areas: Areas) -> CodeColumns | None:
    """The column, or the columns of a code in parts, that finds most of the areas."""
    index = AreaIndex(areas)
    called = guess_columns(preview).get("code")
    best: CodeColumns | None = None
    highest = (0.0, False, False)
    for code, texts in _possible_codes(preview):
        tried = texts[:: 1 + len(texts) // _CODES_TRIED]
        matcher = Matcher(index, {}, tried.copy, "")
        found = [candidates[0] for text in tried if (candidates := matcher.candidates(text))]
        # Small numbers such as a household's size fit a few ids by chance, so both shares count.
        reach = min(len(set(found)) * len(texts) / max(len(tried), 1) / len(areas), 1.0)
        merit = (round(reach * (len(found) / max(len(tried), 1)) ** 0.5, 3), code == called, not matcher.by_name)
        if found and merit > highest:
            best, highest = code, merit
    return best


def _possible_codes(preview: Preview) -> Iterator[tuple[CodeColumns, list[str]]]:
    names = [info.name for info in preview.columns]
    for place, name in enumerate(names):
        yield name, read_labels(preview.cells.iloc[:, place]).texts
    parts: dict[str, int] = {}
    numeric = [info.name for info in preview.columns if info.kind == "number"]
    for pattern, digits in _PARTS:
        if column := next(named_like(pattern, numeric), None):
            parts[column] = digits
            if len(parts) > 1:
                cells = preview.cells.iloc[:, [names.index(name) for name in parts]].drop_duplicates()
                rows = cells.astype(object).itertuples(index=False)
                codes = {
                    "".join(cell_text(cell).zfill(size) for cell, size in zip(row, parts.values())) for row in rows
                }
                yield dict(parts), sorted(codes)


def named_like(pattern: str, names: Collection[str]) -> Iterator[str]:
    """The names whose letters and digits, in lower case, match the pattern."""
    return (name for name in names if re.fullmatch(pattern, re.sub(r"[\W_]", "", name.casefold())))
