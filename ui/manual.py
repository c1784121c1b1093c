"""The manual, shown offline from the Markdown files that come with the plugin."""

from __future__ import annotations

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
from qgis.PyQt.QtWidgets import QDialog, QHBoxLayout, QLineEdit, QListWidget, QTextBrowser, QVBoxLayout, QWidget

from ..gis.translate import language_code, tr
from ..sae_core.paths import resolved

DOCS = resolved(__file__).parent.parent / "docs"
READING_ORDER = (
    *(
        "tutorial",
        "tutorial-id",
        "installing",
        "dialog",
        "preparing-data",
        "raw-files",
        "outcomes",
        "neighbours",
        "choosing",
    ),
    *("checks", "results", "publishing", "printing", "languages", "analysis-file", "processing", "python", "methods"),
)
TEXT_CHARACTERS = 120


def show_manual(parent: QWidget, page: str = "", heading: str = "") -> Manual:
    """`page` is a file's name without its ending, and `heading` an anchor in it."""
    manual: Manual = parent.findChild(Manual) or Manual(parent)
    manual.show()
    manual.turn_to(DOCS / f"{page}.md" if page else manual.pages[0], heading)
    manual.raise_()
    return manual


def _pages() -> list[Path]:
    """The tutorial in the user's language comes first, and the pages that have no fixed place last."""
    order = [f"tutorial-{language_code()}", *READING_ORDER]

    def place(page: Path) -> tuple[int, str]:
        name = Path(page.relative_to(DOCS).parts[0]).stem
        return (order.index(name) if name in order else len(order), page.stem)

    return sorted(DOCS.rglob("*.md"), key=place)


def _title(path: Path) -> str:
    lines = path.read_text(encoding="utf-8").splitlines()
    return next((line[2:].strip() for line in lines if line.startswith("# ")), path.stem)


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
        self.pages = _pages()
        self.shown = self.pages[0]
        self.contents = QListWidget()
        self.contents.setWordWrap(True)
        self.contents.setSpacing(2)
        self.contents.addItems([_title(page) for page in self.pages])
        self.contents.currentRowChanged.connect(self._page_chosen)
        self.search = QLineEdit()
        self.search.setPlaceholderText(tr("Find in this page"))
        self.search.addAction(QgsApplication.getThemeIcon("search.svg"), QLineEdit.ActionPosition.LeadingPosition)
        self.search.returnPressed.connect(self._find_next)
        self.browser = QTextBrowser()
        self.browser.setOpenLinks(False)
        self.browser.anchorClicked.connect(self._follow)
        self._lay_out()

    def _lay_out(self) -> None:
        character = self.fontMetrics().averageCharWidth()
        self.contents.setFixedWidth(character * 30)
        side = QVBoxLayout()
        side.addWidget(self.contents)
        side.addWidget(self.search)
        row = QHBoxLayout(self)
        row.addLayout(side)
        row.addWidget(self.browser, 1)
        room = self.screen().availableGeometry()
        self.resize(min(character * (TEXT_CHARACTERS + 40), room.width()), room.height() * 4 // 5)

    def turn_to(self, page: Path, heading: str = "") -> None:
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
        self.contents.setCurrentRow(self.pages.index(page) if page in self.pages else -1)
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
        if row >= 0 and self.pages[row] != self.shown:
            self.turn_to(self.pages[row])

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
