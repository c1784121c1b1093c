"""A saved result's report and table, as files. Only the writer that is wanted is imported."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from qgis.PyQt.QtCore import Qt

from ...sae_core.feedback import Feedback
from ...sae_core.messages import Message
from ...sae_core.output.names import level_paths
from ...sae_core.output.staging import staged
from ..background import in_background, meanwhile
from ..printing.items import logo_size, read_logo
from ..printing.options import REPORT_FORMATS, TABLE_FORMATS, MapOptions
from ..printing.panels import chosen_estimate, with_currency
from ..printing.wording import main_title, quantity_title, with_year
from ..saved import SavedResult
from ..translate import tr
from .checks import checks_section, models_section
from .contents import numbered
from .document import Artwork, Document, Picture
from .estimates import estimates_section
from .front import front_page
from .method import method_section
from .periods import periods_section
from .repeating import repeat_section
from .results import results_section
from .sources import data_section

_LOGO_HEIGHT = 14.0  # millimetres


def export_report(
    saved: SavedResult, path: str | Path, options: MapOptions | None = None, feedback: Feedback | None = None
) -> list[Path]:
    """For the main thread, because of its map. The options' field is the estimate that the first page shows."""
    path, feedback = saved.destination(path, REPORT_FORMATS), feedback or Feedback()
    options = options or MapOptions()
    document = in_background(partial(_document, saved, options), feedback.part(0, 0.1, Message("Writing the report")))
    artworks = [part.artwork for part in document.parts if isinstance(part, Picture)]
    _draw([each for each in artworks if each.is_map], feedback.part(0.1, 0.5, Message("Drawing the map")))
    writing = feedback.part(0.5, 1, Message("Writing the report"))
    # The plots are drawn while the writer compresses the pictures before them.
    with staged(path, feedback) as temporary, meanwhile(partial(_draw, artworks), feedback.quiet()):
        in_background(partial(_write, document, temporary), writing)
        writing.progress(1)
    return [path]


def export_table(saved: SavedResult, path: str | Path, feedback: Feedback | None = None) -> list[Path]:
    """For any thread. As CSV, each higher level gets a file of its own."""
    from .delimited import write_csv
    from .workbook import worksheets
    from .xlsx import write_xlsx

    path, feedback = saved.destination(path, TABLE_FORMATS), feedback or Feedback()
    files = {path: saved}
    if path.suffix.lower() == ".csv":
        for level, file in zip(saved.levels, level_paths(path, (level.layer_name for level in saved.levels))):
            files[saved.destination(file, TABLE_FORMATS)] = level
    with staged(path, feedback) as temporary:
        for file, result in files.items():
            feedback.check()
            if path.suffix.lower() == ".csv":
                write_csv(result, temporary.with_name(file.name))
            else:
                write_xlsx(worksheets(result), temporary, feedback)
    return list(files)


def _document(saved: SavedResult, options: MapOptions, feedback: Feedback) -> Document:
    saved = with_currency(saved, options)
    info = chosen_estimate(saved, options)
    title, subject = main_title(saved, info, options.title), with_year(quantity_title(saved, info), saved, info)
    logo = _logo(options.logo) if options.logo else None
    front = front_page(saved, info, options)
    sections = [
        results_section(saved, info, options, feedback),
        *periods_section(saved, info, options),
        data_section(saved, info),
        method_section(saved),
        models_section(saved, info),
        checks_section(saved, info),
        estimates_section(saved, info),
        repeat_section(saved),
    ]
    return numbered(Document(title, tr("Small area estimates") if title == subject else subject, logo, front, sections))


def _draw(artworks: Sequence[Artwork], feedback: Feedback) -> None:
    for done, artwork in enumerate(artworks):
        artwork.image(feedback.part(done / len(artworks), (done + 1) / len(artworks)))


def _write(document: Document, path: Path, feedback: Feedback) -> None:
    if path.suffix.lower() == ".pdf":
        from .pdf import write_pdf as write
    elif path.suffix.lower() == ".docx":
        from .docx import write_docx as write
    else:
        from .html import write_html as write
    write(document, path, feedback)


def _logo(path: str) -> Picture:
    size = logo_size(path, _LOGO_HEIGHT)
    image = read_logo(path).scaledToHeight(round(12 * size.height), Qt.TransformationMode.SmoothTransformation)
    return Picture(Artwork(lambda _: image), size.width, size.height, tr("Logo"))
