"""A list in the draft, such as the models or the area tables, as a tab for each item."""

from __future__ import annotations

from typing import Any, Callable

from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtWidgets import QSizePolicy, QTabWidget

from ...gis.translate import tr
from ..state.draft import Place
from ..state.session import Session
from .basics import button, side_by_side
from .form import Form
from .scrolling import scroll_to


class _FittingTabs(QTabWidget):
    """As high as the tab in view. Qt's own is as high as the highest, which leaves gaps in a form."""

    def __init__(self) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.currentChanged.connect(self.updateGeometry)

    def hasHeightForWidth(self) -> bool:
        return True

    def heightForWidth(self, width: int) -> int:
        page, frame = self.currentWidget(), self.fontMetrics().height() // 3
        if page is None:
            return 0
        bar = 0 if self.tabBar().isHidden() else self.tabBar().sizeHint().height()
        return int(max(page.heightForWidth(width - frame), page.minimumSizeHint().height()) + bar + frame)

    def minimumSizeHint(self) -> QSize:
        return QSize(super().minimumSizeHint().width(), 0)

    def sizeHint(self) -> QSize:
        return QSize(super().sizeHint().width(), self.heightForWidth(self.width()))


class ItemTabs(Form):
    """`fill` builds an item's form, `title` names its tab, and `new` gives the item that the Add button appends.

    A form is rebuilt only when the item's `identity` changes, so that typing never loses the focus.
    There are always `fewest` tabs, even if the list is shorter.
    """

    def __init__(
        self,
        session: Session,
        base: Place,
        *,
        fill: Callable[[Form], object],
        title: Callable[[Form], str],
        new: Callable[[], Any],
        add_text: str,
        identity: Callable[[Any], object] = lambda item: None,
        fewest: int = 0,
    ) -> None:
        super().__init__(session, base)
        self._fill, self._title, self._new, self._identity = fill, title, new, identity
        self._fewest = fewest
        self._built: list[tuple[str | int, object]] = []
        self.add_button = button(add_text, self._append, "symbologyAdd.svg")
        self.remove_button = button(tr("Remove"), self._remove, "symbologyRemove.svg")
        self.tabs = self.add(_FittingTabs(), when=self.steps)
        self.add(side_by_side(self.add_button, self.remove_button, pack=True))
        self.follow(self._match_draft)

    def steps(self) -> list[Any]:
        """Each item's step from `base`."""
        return list(range(max(self._fewest, len(self.draft.items(self.base)))))

    def _append(self) -> None:
        self.store_new(self._new())
        self.tabs.setCurrentIndex(self.tabs.count() - 1)
        scroll_to(self.tabs)

    def store_new(self, item: Any) -> None:
        self.draft.set((*self.base, len(self.steps())), item)

    def _remove(self) -> None:
        steps = self.steps()
        self.draft.set((*self.base, steps[self.tabs.currentIndex()]) if len(steps) > 1 else self.base, None)

    def _match_draft(self) -> None:
        wanted = [(step, self._identity(self.get(step))) for step in self.steps()]
        if wanted != self._built:
            self._rebuild(wanted)
        for index in range(self.tabs.count()):
            self.tabs.setTabText(index, self._title(self.tabs.widget(index)).replace("&", "&&"))
        self.tabs.setTabBarAutoHide(self._fewest > 0)
        self.remove_button.setVisible(len(wanted) > self._fewest)
        self.add_button.setVisible(bool(self.get()) or not self._fewest)

    def _rebuild(self, wanted: list[tuple[str | int, object]]) -> None:
        kept = 0
        while kept < min(len(wanted), len(self._built)) and wanted[kept] == self._built[kept]:
            kept += 1
        self._built = wanted
        while self.tabs.count() > kept:
            old = self.tabs.widget(kept)
            self.tabs.removeTab(kept)
            old.hide()
            old.deleteLater()
        for step, _ in wanted[kept:]:
            form = Form(self.session, (*self.base, step))
            form.pad()
            self._fill(form)
            self.tabs.addTab(form, "")
        self.tabs.setCurrentIndex(self.tabs.count() - 1)
