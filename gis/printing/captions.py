"""The words on a sheet: its title, subtitle and note."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...sae_core.fit_key import Kind
from ...sae_core.messages import listing
from ...sae_core.tables.verdict import DISCREDITED, headline, is_discredited
from ..precision import ranking_doubt
from ..translate import language, render, tr
from .change_wording import change_sentences
from .options import MapOptions, Sheet
from .panels import MISSING, has_precision, reliability_of
from .ranking import stars, stars_sentence
from .spread import Spread
from .wording import main_title, one_line, provenance, quantity_title, rse_sentence, with_year


@dataclass(frozen=True)
class Captions:
    """Finished text, in the reader's language."""

    title: str
    subtitle: str
    note: str
    alarm: str = ""  # that a check failed


def captions_for(spread: Spread, options: MapOptions) -> Captions:
    """Worded for the kind of sheet and the fields that it shows."""
    saved = spread.saved
    info = spread.panels[options.sheet is Sheet.DIRECT_AND_MODEL].info
    quantity = quantity_title(saved, info)
    subjects = {
        Sheet.WITH_RSE: tr("{indicator} and its precision", indicator=quantity),
        Sheet.DIRECT_AND_MODEL: tr("{indicator}: the direct estimate and the model's", indicator=quantity),
        Sheet.INDICATORS: tr("How widespread and how deep poverty is"),
    }
    dated = info
    if options.sheet is Sheet.PERIODS:
        dated = replace(info, since=info.period, period=spread.panels[-1].info.period)
    subject = with_year(subjects.get(options.sheet, quantity), saved, dated)
    own = one_line(options.title or saved.analysis.title)
    title = main_title(saved, info, options.title) if own else subject
    subtitle = subject if own else tr("Small area estimates")
    paragraphs = [
        *provenance(saved, spread.panels[-1].info if dated.since else info, dated),
        _reading_sentences(spread),
        _map_sentences(spread),
    ]
    note = "\n".join(" ".join(filter(None, sentences)) for sentences in paragraphs if any(sentences))
    verdict = headline(saved.summary, *(panel.info.key for panel in spread.panels if panel.info.label))
    return Captions(title, subtitle, note, render(verdict.message) if verdict.failed else "")


def _reading_sentences(spread: Spread) -> list[str]:
    info = spread.panels[-1].info
    grades = reliability_of(spread.saved, info)
    if info.since:
        return change_sentences(spread.saved, info)
    if info.kind not in (Kind.ESTIMATE, Kind.POOR, Kind.RSE):
        return []
    if not has_precision(grades):
        return [tr("The precision of these estimates was not measured.")]
    doubt = render(DISCREDITED) if is_discredited(spread.saved.summary, info.key) else ""
    shows_rse = (
        spread.is_atlas
        or doubt
        or any(panel.info.kind is Kind.RSE or set(panel.flags) - {None, MISSING} for panel in spread.panels)
    )
    return [
        rse_sentence() if shows_rse else "",
        doubt or (ranking_doubt(spread.saved, info) if info.kind is Kind.ESTIMATE else ""),
        stars_sentence(stars(spread.saved, info)) if spread.is_atlas else "",
    ]


def _map_sentences(spread: Spread) -> list[str]:
    saved, geography = spread.saved, spread.geography
    sentences = []
    present = set(geography.present)
    valued = np.flatnonzero(~np.isnan(spread.panels[-1].values)).tolist()
    if absent := [saved.names[area] for area in valued if area not in present]:
        sentences.append(tr("Not shown, for lack of a polygon: {areas}.", areas=listing(map(one_line, absent), 5)))
    if geography.latitude is None:
        sentences.append(
            tr("The areas have no usable coordinate system, so the map has neither a scale nor a north arrow.")
        )
    else:
        angle = language().number(abs(geography.latitude), ".1f") + "°"
        latitude = tr("{angle} S", angle=angle) if geography.latitude < 0 else tr("{angle} N", angle=angle)
        sentences.append(
            tr(
                "Mercator projection, WGS 84; true to scale at {latitude}.",
                latitude=latitude.replace(" ", "\N{NO-BREAK SPACE}"),
            )
        )
    return sentences
