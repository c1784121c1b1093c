"""The fourth step: the models, their options, and what else the run gives."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QCheckBox, QStyle, QVBoxLayout, QWidget

from ...gis.translate import language, tr
from ...sae_core.analysis.registry import METHODS
from ...sae_core.models.common.method import Method
from ...sae_core.tables.models import model_name
from ..state.models import AUTO, DIRECT, MODELS
from ..state.session import Session
from ..state.words import in_words
from ..widgets.basics import button, heading_label, hint_label
from ..widgets.files import FileEditor
from ..widgets.form import Form
from ..widgets.items import ItemTabs
from .model_options import fill_model
from .page import Page
from .publishing import fill_checks, fill_publishing, fill_targeting
from .recommended import Recommended


class MethodRow(QWidget):
    """A method's tick box, with when to use it, or why it cannot be used."""

    def __init__(self, session: Session, method: Method) -> None:
        super().__init__()
        self._models = session.models
        self._method = method
        self.box = QCheckBox(language().translate(method.title).replace("&", "&&"))
        self.box.setMinimumWidth(1)
        self.box.setToolTip(self.box.text())
        self.box.clicked.connect(lambda chosen: self._models.choose(method, chosen))
        self.sentence = hint_label()
        below = QVBoxLayout()
        indent = self.style().pixelMetric(QStyle.PixelMetric.PM_IndicatorWidth) + self.fontMetrics().height() // 3
        below.setContentsMargins(indent, 0, 0, 0)
        below.addWidget(self.sentence)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.box)
        column.addLayout(below)

    def refresh(self) -> bool:
        """Whether the inputs allow the method."""
        refusal = self._models.refusal(self._method)
        chosen = self._method.id in self._models.methods()
        self.box.setChecked(chosen)
        self.box.setEnabled(chosen or refusal is None)
        self.sentence.setText(language().translate(self._method.advice) if refusal is None else in_words(refusal))
        return refusal is None


class ModelsPage(Page):
    """Every method of the registry, sorted by whether it suits the inputs, beside a tab for each model."""

    KEYS = ("models", "regions", "aggregate", "targeting", "checks", "seed", "output")
    MANUAL = "models"

    def __init__(self, session: Session) -> None:
        purpose = tr("Tick several to compare them. Keep the direct estimate as the yardstick.")
        super().__init__(session, tr("Models"), purpose, "processingModel.svg")
        left, right = self.pane(), self.pane()
        self._fill_methods(left)
        self.options = ItemTabs(
            session,
            MODELS,
            fill=fill_model,
            title=lambda model: in_words(model_name(str(model.get("label") or model.get("method")))),
            new=lambda: session.models.copy_of(self.options.tabs.currentIndex()),
            add_text=tr("Copy this model"),
            identity=lambda model: model.get("method") if isinstance(model, dict) else None,
        )
        right.add(self.options)
        self.recommended = right.add(Recommended(session), when=self._shows_automatic)
        right.follow(self.recommended.refresh)
        self.options.tabs.currentChanged.connect(lambda: self.recommended.setVisible(self._shows_automatic()))
        fill_publishing(right.group(tr("Population and larger regions")))
        fill_targeting(right.group(tr("Which areas first (targeting)")))
        fill_checks(right.group(tr("Further checks")))
        output = FileEditor(session.draft, "GeoPackage (*.gpkg)", saving=True)
        output.line.setPlaceholderText(tr("A new file for each run"))
        right.field(tr("Save the result as"), "output", output, write=session.set_output, read=lambda: session.output)

    def _shows_automatic(self) -> bool:
        return bool(self.session.draft.get((*MODELS, max(self.options.tabs.currentIndex(), 0), "method")) == AUTO.id)

    def _fill_methods(self, form: Form) -> None:
        models = self.session.models
        self.recommend_button = button(tr("Back to the recommended model"), models.return_to_recommended)
        form.add(self.recommend_button, when=lambda: not models.is_recommended())
        titles = (tr("Recommended for your data"), tr("Other methods"), tr("Not possible with these inputs"))
        self._headings = [form.add(heading_label(title)) for title in titles]
        self.rows = {method.id: form.add(MethodRow(self.session, method)) for method in METHODS.values()}
        self._order: list[QWidget] = []
        form.follow(lambda: self._sort_methods(form))

    def _sort_methods(self, form: Form) -> None:
        recommended = (DIRECT.id, (self.session.models.recommended() or {}).get("method"))
        groups: list[list[QWidget]] = [[], [], []]
        for name, row in self.rows.items():
            groups[2 if not row.refresh() else 0 if name in recommended else 1].append(row)
        order = [part for heading, rows in zip(self._headings, groups) for part in (heading, *rows)]
        if order != self._order:
            self._order = order
            for part in order:
                form.column.removeWidget(part)
                form.add(part)
            for heading, rows in zip(self._headings, groups):
                heading.setVisible(bool(rows))
