"""The neighbour rule, and a look at the links that it gives."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsProject

from ...gis.links import Links, export_gal, islands_layer, links_layer
from ...gis.project import add_on_top
from ...gis.run import gather
from ...gis.translate import language, tr
from ...sae_core.errors import AnalysisError
from ...sae_core.geometry.points import DEFAULT_K
from ...sae_core.messages import listing
from ...sae_core.spatial.pysal import is_available as has_libpysal
from ...sae_core.spec.neighbour_rules import RULE_TITLES
from ..state.session import Session
from ..state.words import in_words
from ..widgets.basics import button, hint_label, side_by_side
from ..widgets.editors import ChoiceEditor, NumberEditor
from ..widgets.files import FileEditor, ask_where_to_save
from ..widgets.form import Form
from ..widgets.notes import Note, Tone


def rule_titles() -> dict[str, str]:
    """Each rule that can be chosen, with its label. The kernel rule needs libpysal."""
    titles = {
        rule: language().translate(title) for rule, title in RULE_TITLES.items() if rule != "kernel" or has_libpysal()
    }
    return {**titles, "file": tr("As listed in a file")}


def rule_of(form: Form) -> Any:
    """The form's rule, where a file of neighbours counts as the rule "file". Points take the nearest by default."""
    rule = "file" if form.get("file") is not None else form.get("rule") or "queen"
    return "knn" if rule == "queen" and form.session.previews.are_points() else rule


def fill_rule(form: Form) -> None:
    """The fields of one neighbour rule."""

    def choose(rule: str) -> None:
        wanted = {
            "rule": None if rule == "file" else rule,
            "file": "" if rule == "file" else None,
            "k": DEFAULT_K if rule in ("knn", "kernel") else None,
            "kernel": None,
            "order": form.get("order") if rule in ("queen", "rook") else None,
            "radius": None,
            "tolerance": form.get("tolerance") if rule in ("queen", "rook") else None,
        }
        form.draft.update({(*form.base, key): value for key, value in wanted.items()})

    def among(*rules: str) -> Callable[[], bool]:
        return lambda: rule_of(form) in rules

    def possible() -> dict[str, str]:
        touching = ("queen", "rook") if form.session.previews.are_points() else ()
        return {rule: title for rule, title in rule_titles().items() if rule not in touching or rule == rule_of(form)}

    def set_count(count: Any) -> None:
        rule = {(*form.base, "rule"): rule_of(form)} if among("knn")() else {}
        form.draft.update({**rule, (*form.base, "k"): count})

    def count() -> Any:
        return DEFAULT_K if among("knn")() and form.get("rule") != "knn" else form.get("k")

    rules = ChoiceEditor(possible, explicit=True)
    form.field(tr("Neighbours are"), "rule", rules, write=choose, read=lambda: rule_of(form))
    form.field(tr("How many"), "k", NumberEditor(), when=among("knn", "kernel"), write=set_count, read=count)
    kernels = {
        "triangular": tr("Triangular"),
        "quadratic": tr("Quadratic"),
        "quartic": tr("Quartic"),
        "gaussian": tr("Gaussian"),
    }
    form.field(tr("Kernel"), "kernel", ChoiceEditor(kernels), when=among("kernel"))
    form.field(tr("Distance in metres"), "radius", NumberEditor(), when=among("distance"))
    weights = FileEditor(form.draft, tr("Neighbour files") + " (*.gal *.gwt *.csv *.txt)", empty="")
    form.field(tr("File"), "file", weights, when=among("file"))
    islands = {"nearest": tr("Link each to the nearest area"), "alone": tr("Leave them without neighbours")}
    form.field(tr("Islands"), "islands", ChoiceEditor(islands))
    rare = form.group(
        tr("More options"), when=lambda: among("queen", "rook")() or form.get("tolerance") or form.get("order")
    )
    rare.field(tr("Largest gap in metres"), "tolerance", NumberEditor(tr("Automatic")), when=among("queen", "rook"))
    rare.field(
        tr("Order"), "order", NumberEditor("1"), tr("2 adds the neighbours' neighbours."), when=among("queen", "rook")
    )


class NeighboursForm(Form):
    """The rule's fields, with buttons that draw its links and export them."""

    def __init__(self, session: Session) -> None:
        super().__init__(session, ("neighbours",))
        self._drawn: list[str] = []
        self.add(hint_label(tr("Spatial models borrow strength from each area's neighbours.")))
        fill_rule(self)
        self.draw_button = button(tr("Draw the links on the map"), self._draw, "mIconLineLayer.svg")
        self.export_button = button(tr("Export as GAL…"), self._export, "mActionFileSaveAs.svg")
        self.add(side_by_side(self.draw_button, self.export_button, pack=True))
        self.outcome = self.add(Note())
        self._described: object = None
        self.follow(self._forget_outdated)

    def _forget_outdated(self) -> None:
        rule = (self.draft.get(("areas",)), self.get())
        if rule != self._described:
            self._described = rule
            self.session.jobs.cancel("links")
            self.outcome.say("")

    def _draw(self) -> None:
        self._find_links(self._add_layers)

    def _export(self) -> None:
        path = ask_where_to_save(self, tr("Export the neighbours"), Path("neighbours"), {".gal": "GAL"})
        if path is not None:
            self._find_links(lambda links: self._write(links, path))

    def _find_links(self, use: Callable[[Links], object]) -> None:
        def found(links: Links) -> None:
            self._describe(links)
            self.session.attempt(lambda: use(links))

        try:
            gathered = gather(self.session.analysis_of("areas", "neighbours"))
        except AnalysisError as error:
            self._complain(error)
            return
        self.outcome.say(tr("Finding the neighbours…"))
        self.session.jobs.start("links", tr("Finding the neighbours"), gathered.neighbours, found, self._complain)

    def _complain(self, error: AnalysisError) -> None:
        self.outcome.say(in_words(error.message), Tone.ERROR)

    def _describe(self, links: Links) -> None:
        neighbours = links.neighbours
        lines = [tr("Pairs of neighbours: {pairs:,}.", pairs=neighbours.pairs)]
        if neighbours.islands:
            lines.append(tr("Islands: {names}.", names=listing(links.names[area] for area in neighbours.islands)))
        lines += [in_words(notice.message) for notice in links.notices]
        self.outcome.say("\n".join(lines), Tone.WARNING if links.notices else Tone.GOOD)

    def _add_layers(self, links: Links) -> None:
        project = QgsProject.instance()
        layers = [layer for layer in (links_layer(links), islands_layer(links)) if layer is not None]
        project.removeMapLayers([drawn for drawn in self._drawn if project.mapLayer(drawn)])
        for layer in layers:
            add_on_top(layer, project)
        self._drawn = [layer.id() for layer in layers]

    def _write(self, links: Links, path: Path) -> None:
        export_gal(links, path)
        self.session.wrote.emit(path)
