"""The report's section on what was found: each indicator's map and summaries, and where its values cluster."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from ...sae_core.errors import AnalysisError
from ...sae_core.feedback import Feedback
from ...sae_core.plots.catalogue import available_plots
from ...sae_core.results.format import checks_of
from ...sae_core.results.result import FieldInfo
from ..lisa import clusters_of, quadrants
from ..printing.export import spread_picture
from ..printing.options import MapOptions, Sheet
from ..printing.panels import MISSING
from ..printing.plan import Size
from ..printing.spread import spread_for
from ..printing.wording import indicator_title, provenance, with_year
from ..saved import SavedResult
from ..styling.classes import Classes
from ..translate import render, tr
from .document import WIDTH, Artwork, Heading, Paragraph, Part, Picture, Section, table_parts
from .estimates import to_publish
from .pictures import map_artwork, plot_picture, shown_of
from .summaries import region_tables, spread_table

_MAP = Size(WIDTH - 2, 112)
_SIGNIFICANT = 0.05


def results_section(saved: SavedResult, main: FieldInfo, options: MapOptions, feedback: Feedback) -> Section:
    """The first page has the main indicator's map. Totals are in the tables of estimates only."""
    shown = [info for info in to_publish(saved, main) if info == main or not info.about.total_of]
    parts: list[Part] = []
    for info in shown:
        feedback.check()
        subject = indicator_title(saved, info)
        style = options.style if info == main else replace(options.style, typed=(), ramp=())
        own = replace(options, field=info.name, sheet=Sheet.MAP, style=style)
        is_mapped = saved.has_geometry and np.isfinite(saved.numbers(info.name)).any()
        parts.append(Heading(subject))
        if is_mapped and info != main:
            note = " ".join(sentence for paragraph in provenance(saved, info) for sentence in paragraph)
            artwork = map_artwork(saved, own, _MAP, {})
            parts.append(Picture(artwork, WIDTH, _MAP.height + 2, note, with_year(subject, saved, info)))
        for table in (
            spread_table(saved, info),
            *(region_tables(saved, info, options.regions) if info == main else ()),
        ):
            parts += table_parts(table, subject)
        if saved.column is None:
            drawn = shown_of(saved, info, options.regions)
            plots = [plot for plot in available_plots(drawn) if plot.of_estimates and plot.adds(drawn)]
            # The box plots by region show the methods too, so one plot is enough for a further indicator.
            plots = plots if info == main else [plot for plot in plots if plot.compares][-1:]
            parts += [plot_picture(plot, drawn, subject) for plot in plots]
        if is_mapped and info == main:
            parts += _clusters(saved, info, own, feedback)
    return Section(tr("The results"), parts)


def _clusters(saved: SavedResult, info: FieldInfo, options: MapOptions, feedback: Feedback) -> list[Part]:
    """Where the survey shows no spatial pattern, a map of clusters would show only chance and the model's smoothing."""
    moran = checks_of(saved.fit(info)).get("moran_direct")
    if moran is None or saved.column is not None:
        return []
    if moran["p_value"] > _SIGNIFICANT or moran["z"] < 0:
        text = tr(
            "The direct estimates do not show that neighbours are alike (Moran's I {i:.2f}, p-value {p:.2f}), "
            "so there is no map of clusters.",
            i=moran["i"],
            p=moran["p_value"],
        )
        return [Paragraph(text)]
    try:
        found = clusters_of(saved, info, feedback).cluster
    except AnalysisError as error:  # such as a file of neighbours that has been moved
        return [Paragraph(tr("There is no map of clusters. {reason}", reason=render(error.message)))]
    kinds = {name: look for name, look in quadrants().items() if name in found}
    labels = tuple(f"{label} ({found.count(name)})" for name, (label, _) in kinds.items())
    classes = Classes(
        tuple(place - 0.5 for place in range(1, len(kinds))), tuple(it[1] for it in kinds.values()), labels
    )
    spread, title = spread_for(saved, options, feedback), tr("Clusters (local Moran's I)")
    (panel,) = spread.panels
    panel = replace(
        panel,
        quantity=title,
        values=np.array([list(kinds).index(name) if name else np.nan for name in found], dtype=float),
        classes=classes,
        flags=[None if name else MISSING for name in found],
        unsampled=np.zeros(len(found), dtype=bool),
    )
    artwork = Artwork(partial(spread_picture, replace(spread, panels=[panel]), _MAP, {}), is_map=True)
    note = tr(
        "An area is coloured where its neighbours are higher or lower than chance explains (LISA, Anselin 1995). "
        "About one in twenty stands out by chance alone, and a model that borrows from neighbours makes clusters look "
        "stronger."
    )
    return [Picture(artwork, WIDTH, _MAP.height + 2, note, f"{title}: {indicator_title(saved, info)}")]
