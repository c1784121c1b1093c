"""The explanation of the selected area's figure."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ...gis.explanation import AreaFigure
from ...gis.translate import tr
from ..state.selection import Selection
from ..state.viewing import Viewing
from ..widgets.basics import Lines, heading_label, hint_label, text_label
from ..widgets.boxes import NarrowBox


class AreaView(QWidget):
    """The list of areas is the way to one without a mouse."""

    def __init__(self, viewing: Viewing, selection: Selection) -> None:
        super().__init__()
        self._viewing, self._selection = viewing, selection
        self._listed: object = None
        self.list, self.lines = NarrowBox(), Lines()
        self.list.setAccessibleName(tr("Area"))
        self.list.view().setUniformItemSizes(True)
        self.list.activated.connect(lambda area: selection.select([area]))
        self.lines.layout().setContentsMargins(0, 0, 0, 0)
        self.lines.layout().setSpacing(2)
        column = QVBoxLayout(self)
        column.addWidget(self.list)
        column.addWidget(self.lines, 1)

    def refresh(self) -> None:
        saved, estimate, areas = self._viewing.level, self._viewing.estimate, self._selection.areas()
        if saved is None or estimate is None:
            return
        if saved.codes is not self._listed:
            self._listed = saved.codes
            self.list.clear()
            self.list.addItems(
                [code if name == code else f"{name} ({code})" for code, name in zip(saved.codes, saved.names)]
            )
        self.list.setCurrentIndex(areas[0] if len(areas) == 1 else -1)
        if len(areas) != 1:
            hint = tr("Click one area on the map, in the table or in a plot, to see how its figure came about.")
            return self.lines.replace([hint_label(hint)])
        paragraphs = AreaFigure(saved, estimate, areas[0]).paragraphs().items()
        self.lines.replace(
            [line for heading, text in paragraphs for line in (heading_label(heading), text_label(text))]
        )
