"""A benchmark's official figures, region by region, beside the survey's own."""

from __future__ import annotations

import re
from functools import partial
from typing import Any, Callable

import numpy as np

from ...gis.run import Gathered
from ...gis.translate import language, tr
from ...sae_core.analysis.benchmark_preview import BenchmarkPreview, preview_benchmark
from ...sae_core.arrays import Floats, Mask
from ...sae_core.errors import AnalysisError
from ...sae_core.feedback import Feedback
from ...sae_core.indicators import Unit, ceiling
from ...sae_core.inputs.region_rows import RegionFinder
from ...sae_core.messages import Message, listing
from ...sae_core.publish.targets import ALL_AREAS, typed_figures, typed_places
from ..state.draft import key_of
from ..state.facts import Facts, Question
from ..state.models import DIRECT
from ..state.whole import about_inputs
from ..state.words import in_words
from ..widgets.basics import button, hint_label, side_by_side
from ..widgets.figures import FigureColumn, FigureGrid
from ..widgets.form import Form
from ..widgets.notes import Note, Tone
from ..widgets.numbers import read_number, write_number

FAR = 3  # a figure that is so many times the survey's, or that small a part of it, is marked
_RATE = r"\d{1,2}([.,]\d*)?"  # 32.01 may be a code, but is more often a figure


class OfficialFigures(Form):
    """The grid, and what is amiss in it. `indicators` gives those that can be benchmarked."""

    def __init__(self, benchmark: Form, indicators: Callable[[], list[str]]) -> None:
        super().__init__(benchmark.session, benchmark.base)
        self._indicators, self._key = indicators, key_of(self.base)
        self._facts = Facts(self.session.jobs, self.session.settle)
        self.grid = self.add(FigureGrid(), when=self.finder)
        self.grid.entered.connect(self._enter)
        self.note = self.add(Note())
        self.add(hint_label(tr("Type the figures, or paste them from Excel, with or without the regions before them.")))
        self.clear_button = button(tr("Clear the figures"), lambda: self.draft.set((*self.base, "to"), {}))
        self.add(side_by_side(button(tr("Paste"), self.grid.paste), self.clear_button, pack=True), when=self.finder)
        self.follow(self._show)

    def finder(self) -> RegionFinder | None:
        """None until the regions are known."""
        preview = self._facts.value("figures")
        return preview and preview.finder

    def _show(self) -> None:
        wanted = isinstance(self.get("to"), dict) and self.session.obstacle() is None
        self._facts.ask({"figures": self._question()} if wanted else {})
        preview, failure = self._facts.value("figures"), self._facts.failure("figures")
        self.grid.setVisible(preview is not None)
        if preview is None:
            waiting = tr("Reading…") if wanted else tr("The regions appear here once the inputs are whole.")
            self.note.say(*((in_words(failure.message), Tone.ERROR) if failure else (waiting, Tone.INFO)))
            return
        regions = [name or tr("All areas together") for name in preview.finder.names]
        faults = [in_words(fault.message) for fault in preview.faults]
        doubts: list[str] = []
        columns = [self._column(name, preview, regions, faults, doubts) for name in self._indicators()]
        self.grid.fill(regions, columns)
        self.note.say("\n".join(dict.fromkeys(faults + doubts)), Tone.ERROR if faults else Tone.WARNING)
        is_far = any(any(column.doubtful) for column in columns)
        self.session.doubt((*self.base, "to"), Message("Check the marked official figures.") if is_far else None)

    def _column(
        self, name: str, preview: BenchmarkPreview, regions: list[str], faults: list[str], doubts: list[str]
    ) -> FigureColumn:
        indicator, given, blank = (
            self.session.subjects.indicator(name),
            self.get("to", name),
            np.full(len(regions), np.nan),
        )
        top = ceiling(indicator.unit)
        stated = (
            Unit(self.get("unit")) if top and self.get("unit") in (Unit.PERCENT, Unit.PROPORTION) else indicator.unit
        )
        scale = (ceiling(stated) or 1) / (top or 1)
        direct, official = preview.direct.get(name, blank) * scale, preview.official.get(name, blank) * scale
        if isinstance(given, dict):
            try:
                official = typed_figures(preview.finder, given, self._key)
            except AnalysisError as error:
                faults.append(in_words(error.message))
        far = (direct > 0) & ((official > FAR * direct) | (official < direct / FAR))
        if top and (impossible := (official < 0) | (official > top * scale)).any():
            far, names = far | impossible, listing(np.array(regions)[impossible])
            faults.append(tr("A rate lies between 0 and {top}. Correct it for {names}.", top=top * scale, names=names))
        elif far.any():
            doubts.append(_slip(in_words(indicator.title), regions, official, direct, far))
        if given and np.isnan(official).sum() > 0:
            lacking = listing(np.array(regions)[np.isnan(official)])
            doubts.append(tr("{indicator}: no figure for {regions}.", indicator=indicator.title, regions=lacking))
        precision = {Unit.PERCENT: ".2f", Unit.PROPORTION: ".4f"}.get(stated, "")
        return FigureColumn(
            in_words(indicator.title) + (" (%)" if stated is Unit.PERCENT else ""),
            ["" if np.isnan(value) else write_number(float(f"{value:.12g}"), language()) for value in official],
            ["" if np.isnan(value) else language().number(value, precision) for value in direct],
            list(far),
            not isinstance(given, str),
        )

    def _enter(self, first_region: int, first_indicator: int, rows: list[list[str]]) -> None:
        """Nothing is stored unless every cell has its place and is a number."""
        finder, names = self.finder(), self._indicators()[first_indicator:]
        if finder is None:
            return
        try:
            placed = _placed(finder, first_region, rows, self._key)
            figures = {name: self._with(finder, name, placed, place) for place, name in enumerate(names)}
            if any(cell.strip() for row in placed.values() for cell in row[len(names) :]):
                raise AnalysisError(
                    Message("There are more columns than indicators. Copy only the figures that you need.")
                )
        except AnalysisError as error:
            self._show()
            self.note.say(in_words(error.message), Tone.ERROR)
            return
        self.draft.update({(*self.base, "to", name): own or None for name, own in figures.items()})
        self._show()

    def _with(self, finder: RegionFinder, name: str, placed: dict[int, list[str]], place: int) -> Any:
        """The indicator's figures, with those of one column of the texts in place of the earlier."""
        texts = {region: row[place].strip() for region, row in placed.items() if place < len(row)}
        if not texts:
            return self.get("to", name)
        typed = self.draft.section((*self.base, "to", name))
        earlier = list(typed)
        keys = typed_places(finder, earlier, self._key)
        for region, text in texts.items():
            key = earlier[keys[region]] if keys[region] >= 0 else finder.names[region] or ALL_AREAS
            typed[key] = read_number(text.removesuffix("%"), language())
            if typed[key] is None and text not in ("", "-", "–"):
                raise AnalysisError(Message('"{text}" is not a number, so nothing was entered.', text=text))
        return {key: figure for key, figure in typed.items() if figure is not None}

    def _question(self) -> Question:
        """Typed figures are no part of it, so that typing reads no file."""
        columns = {name: own for name, own in self.draft.section((*self.base, "to")).items() if isinstance(own, str)}
        benchmark = {**self.draft.section(self.base), "to": columns or None, "method": None}
        return about_inputs(
            self.session,
            tr("Reading…"),
            partial(_preview, self._key),
            models=[{"method": DIRECT.id, "benchmark": benchmark}],
            without=("neighbours", "gis_covariates", "seed"),
            tables=[(*self.base, "table")],
        )


def _preview(key: str, gathered: Gathered, feedback: Feedback) -> BenchmarkPreview:
    analysis = gathered.analysis
    spec, located = analysis.models[0].benchmark, analysis.survey and analysis.survey.location
    assert spec is not None
    tables, locator = gathered.tables(feedback), gathered.geometry(feedback) if located else None
    return preview_benchmark(analysis, spec, key, feedback, tables, locator)


def _placed(finder: RegionFinder, first: int, rows: list[list[str]], key: str) -> dict[int, list[str]]:
    """Each region's texts: by the code and the name that lead its row, or else from the `first` region down."""
    leads = [row[0].strip() for row in rows]
    are_regions = finder.claims([lead for lead in leads if not re.fullmatch(_RATE, lead)])
    if any(len(row) > 1 for row in rows) and (are_regions or 1 < len(finder.claims(leads)) == len(finder.names)):
        found = {region: rows[place][1:] for region, place in enumerate(finder.places(leads, key)) if place >= 0}
        has_names = all(row and any(map(str.isalpha, row[0])) for row in found.values())
        return {region: row[has_names:] for region, row in found.items()}
    if first + len(rows) > len(finder.names):
        raise AnalysisError(
            Message("There are more rows than regions. Copy the regions' codes or names with the figures.")
        )
    return dict(enumerate(rows, first))


def _slip(title: str, regions: list[str], official: Floats, direct: Floats, far: Mask) -> str:
    first = int(np.argmax(far))
    return tr(
        "{indicator} is far from the survey's own figure in {regions}: {official} against {direct}. "
        "Check the unit and the decimal mark.",
        indicator=title,
        regions=listing(np.array(regions)[far]),
        official=official[first],
        direct=float(f"{direct[first]:.3g}"),
    )
