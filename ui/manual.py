"""The manual, shown offline from the Markdown files that come with the plugin."""

from __future__ import annotations

import re
from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import (
    QDesktopServices,
    QFont,
    QImage,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextTable,
)
from qgis.PyQt.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from ..gis.translate import language_code, tr
from ..sae_core.paths import resolved

DOCS = resolved(__file__).parent.parent / "docs"
TEXT_CHARACTERS = 120
_ENTRY = re.compile(r"^(?:# (.+)|## (.+)|- \[(.+?)\]\((.+?)\))", re.MULTILINE)


def show_manual(parent: QWidget, page: str = "", heading: str = "") -> Manual:
    """Show the English `page`, a file's name without its ending, or its translation, at the anchor `heading`.

    Without a page, it shows the tutorial.
    """
    manual: Manual = parent.findChild(Manual) or Manual(parent)
    manual.show()
    if page:
        english, shown = DOCS / f"{page}.md", _translated(page)
        manual.turn_to(shown, dict(zip(anchors(english), anchors(shown))).get(heading, ""))
    else:
        manual.turn_to(manual.pages[1])
    manual.raise_()
    return manual


def anchors(page: Path) -> list[str]:
    """Those of a page's headings, in their order. A translation has the same headings."""
    prose = re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.MULTILINE | re.DOTALL)
    return [_anchor(heading) for heading in re.findall(r"^#+ (.+)", prose, re.MULTILINE)]


def _translated(page: str) -> Path:
    translation = DOCS / language_code() / f"{page}.md"
    return translation if translation.is_file() else DOCS / f"{page}.md"


def _contents() -> list[tuple[str, Path | None]]:
    """The contents page in the user's language, and then its parts, which have no file, and their pages."""
    index = _translated("index")
    return [
        (title or part or name, None if part else resolved(index.parent / target) if target else index)
        for title, part, name, target in _ENTRY.findall(index.read_text(encoding="utf-8"))
    ]


def _anchor(heading: str) -> str:
    return "".join(letter for letter in heading.lower().replace(" ", "-") if letter.isalnum() or letter in "-_")


def _blocks(document: QTextDocument) -> list[QTextBlock]:
    return [document.findBlockByNumber(number) for number in range(document.blockCount())]


class Manual(QDialog):
    """A window that shows the pages of docs/, and follows the links between them."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("SAE Mapper manual"))
        entries = _contents()
        self._rows = [page for _, page in entries]
        self.pages = [page for page in self._rows if page is not None]
        self.shown = self.pages[0]
        self.contents = QListWidget()
        self.contents.setWordWrap(True)
        self.contents.setSpacing(2)
        for title, page in entries:
            self.contents.addItem(QListWidgetItem(title) if page else self._part(title))
        self.contents.currentRowChanged.connect(self._page_chosen)
        self.search = QLineEdit()
        self.search.setPlaceholderText(tr("Find in this page"))
        self.search.addAction(QgsApplication.getThemeIcon("search.svg"), QLineEdit.ActionPosition.LeadingPosition)
        self.search.returnPressed.connect(self._find_next)
        self.browser = QTextBrowser()
        self.browser.setOpenLinks(False)
        self.browser.anchorClicked.connect(self._follow)
        self._lay_out()

    def _part(self, title: str) -> QListWidgetItem:
        item, bold = QListWidgetItem(title), self.font()
        bold.setBold(True)
        item.setFont(bold)
        item.setBackground(self.palette().window())
        item.setForeground(self.palette().windowText())
        item.setFlags(Qt.ItemFlag.NoItemFlags)
        return item

    def _lay_out(self) -> None:
        character = self.fontMetrics().averageCharWidth()
        self.contents.setFixedWidth(character * 34)
        side = QVBoxLayout()
        side.addWidget(self.contents)
        side.addWidget(self.search)
        row = QHBoxLayout(self)
        row.addLayout(side)
        row.addWidget(self.browser, 1)
        room = self.screen().availableGeometry()
        self.resize(min(character * (TEXT_CHARACTERS + 40), room.width()), room.height() * 4 // 5)

    def turn_to(self, page: Path, heading: str = "") -> None:
        """Show a file, scrolled to the heading that has this anchor."""
        self.shown = page
        document = self.browser.document()
        self.browser.setSearchPaths([str(page.parent)])
        document.setMarkdown(page.read_text(encoding="utf-8"))
        document.setDocumentMargin(self.fontMetrics().height())
        for block in _blocks(document):
            self._space_out(block)
            self._fit_pictures(block)
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                self._tidy_table(frame)
        self.contents.setCurrentRow(self._rows.index(page) if page in self._rows else -1)
        headings = (block for block in _blocks(document) if block.blockFormat().headingLevel())
        found = next((block for block in headings if _anchor(block.text()) == heading), None)
        top = 0 if found is None else document.documentLayout().blockBoundingRect(found).top()
        self.browser.verticalScrollBar().setValue(int(top))

    def _space_out(self, block: QTextBlock) -> None:
        shape = block.blockFormat()
        if shape.headingLevel():
            shape.setTopMargin(self.fontMetrics().height())
            shape.setBottomMargin(self.fontMetrics().height() / 3)
            cursor = QTextCursor(block)
            cursor.setBlockFormat(shape)
            letters = QTextCharFormat()  # Qt sets the `code` in a heading as plain text
            letters.setFontWeight(QFont.Weight.Bold)
            cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor)
            cursor.mergeCharFormat(letters)

    def _tidy_table(self, table: QTextTable) -> None:
        shape = table.format()
        shape.setTopMargin(self.fontMetrics().height() / 2)
        shape.setCellSpacing(0)
        shape.setCellPadding(self.fontMetrics().height() / 4)
        shape.setBorderCollapse(True)
        table.setFormat(shape)

    def _fit_pictures(self, block: QTextBlock) -> None:
        """Qt's own scaling drops pixels, which makes the words in a screenshot unreadable."""
        widest = self.browser.viewport().width() - 4 * self.fontMetrics().height()
        for span in block.textFormats():
            if span.format.isImageFormat():
                picture = span.format.toImageFormat()
                image = QImage(str(self.shown.parent / picture.name()))
                picture.setWidth(min(widest, image.width()))
                pixels = round(picture.width() * self.devicePixelRatioF())
                fitted = image.scaledToWidth(pixels, Qt.TransformationMode.SmoothTransformation)
                block.document().addResource(QTextDocument.ResourceType.ImageResource, QUrl(picture.name()), fitted)
                cursor = QTextCursor(block)
                cursor.setPosition(block.position() + span.start)
                cursor.setPosition(block.position() + span.start + span.length, QTextCursor.MoveMode.KeepAnchor)
                cursor.setCharFormat(picture)

    def _page_chosen(self, row: int) -> None:
        page = self._rows[row] if row >= 0 else None
        if page is not None and page != self.shown:
            self.turn_to(page)

    def _follow(self, link: QUrl) -> None:
        target = resolved(self.shown.parent / link.path()) if link.path() else self.shown
        if not link.isRelative():
            QDesktopServices.openUrl(link)
        elif target.suffix == ".md" and target.is_file():
            self.turn_to(target, link.fragment())
        else:
            QDesktopServices.openUrl(QUrl.fromLocalFile(str(target)))

    def _find_next(self) -> None:
        if not self.browser.find(self.search.text()):
            self.browser.moveCursor(QTextCursor.MoveOperation.Start)
            self.browser.find(self.search.text())
