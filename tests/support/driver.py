"""Work the window as a user does: with keys and clicks on what can be seen."""

import faulthandler
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from traceback import format_exception
from unittest import mock

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QPoint, Qt, QTimer
from qgis.PyQt.QtGui import QPainter
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import (
    QAbstractButton,
    QAction,
    QApplication,
    QCheckBox,
    QFileDialog,
    QLabel,
    QMessageBox,
    QRadioButton,
    QScrollArea,
)

from sae_mapper.ui.pages.joins import JoinForm
from sae_mapper.ui.steps import applies, uncover
from sae_mapper.ui.widgets.columns import CodeEditor, NumberOrColumnEditor
from sae_mapper.ui.widgets.editors import BoxesEditor, ChoiceEditor, SwitchEditor, TextEditor, TicksEditor
from sae_mapper.ui.widgets.files import FileEditor
from sae_mapper.ui.widgets.form import fields_in
from sae_mapper.ui.widgets.sources import FILE, LAYER, SourceEditor

DEMO = Path(__file__).resolve().parents[2] / "resources" / "demo"


def breathe():
    QApplication.processEvents()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    breathe()
    while not condition():
        if time.monotonic() > deadline:
            faulthandler.dump_traceback(sys.__stderr__)  # shows where each thread is stuck
            raise AssertionError("waited in vain")
        time.sleep(0.005)
        breathe()


@contextmanager
def no_surprises():
    """Fail on what a slot raises, which Qt swallows, and on a message box, which would wait for ever."""
    surprises = []

    def dismiss():
        box = QApplication.activeModalWidget()
        if isinstance(box, QMessageBox):
            surprises.append(f"A box asked: {box.text()}")
            box.done(0)

    watch = QTimer(interval=200, timeout=dismiss)
    watch.start()
    with mock.patch.object(sys, "excepthook", lambda *error: surprises.append("".join(format_exception(*error)))):
        try:
            yield
            breathe()
        finally:
            watch.stop()
            assert not surprises, surprises[0]


def add_layer(path, name=None):
    layer = QgsVectorLayer(str(path), name or Path(path).stem, "ogr")
    assert layer.isValid()
    return QgsProject.instance().addMapLayer(layer)


def from_menu(iface, action="saeMapperOpen"):
    """Choose an entry of the plugin's menu in the real desktop."""
    from qgis.utils import plugins

    iface.mainWindow().findChild(QAction, action).trigger()
    wait_for(lambda: plugins["sae_mapper"].loading is None)
    return Driver(plugins["sae_mapper"].window)


@contextmanager
def answering(path):
    """The file dialogs, which belong to the system, answer with this path."""
    with mock.patch.multiple(
        QFileDialog, getSaveFileName=lambda *_: (str(path), ""), getOpenFileName=lambda *_: (str(path), "")
    ):
        yield


def type_into(line, text):
    line.setFocus()
    line.selectAll()
    line.insert(text[:-1])  # pasted, which is quicker
    QTest.keyClicks(line, text[-1:])
    QTest.keyClick(line, Qt.Key.Key_Return)


def pick(combo, index):
    assert index >= 0, [combo.itemText(row) for row in range(combo.count())]
    combo.setCurrentIndex(index)
    combo.activated.emit(index)


class Driver:
    def __init__(self, window):
        self.window = window
        self.settle()

    @property
    def settings(self):
        return self.window.session.draft.settings

    @property
    def status(self):
        return self.window.bar.status.text()

    def settle(self):
        wait_for(lambda: not self.window.session.jobs)

    def reach(self, widget):
        """Bring up the results panel or the window, and turn to the widget."""
        if self.window.dock.isAncestorOf(widget):
            self.window.show_result()
        elif not self.window.isVisible():
            self.window.present()
        for page in self.window.steps.pages:
            if page.isAncestorOf(widget):
                self.window.steps.turn_to(page)
        uncover(widget)
        breathe()
        assert widget.isVisible()
        return widget

    def find(self, kind):
        """The widgets of this class, in the window and in the results panel."""
        return [*self.window.findChildren(kind), *self.window.dock.findChildren(kind)]

    def visible(self, kind):
        """Those of `find` that are shown. It is ten times quicker, since it passes over the hidden pages."""
        widgets = [self.window, self.window.dock]
        for widget in widgets:
            widgets += [child for child in widget.children() if child.isWidgetType() and child.isVisible()]
        return [widget for widget in widgets if isinstance(widget, kind)]

    def field(self, key):
        found = [field for field in fields_in(self.window) if field.key == key and applies(field)]
        assert found, f"no field for {key}"
        return self.reach(found[0])

    def join(self, *place):
        return self.reach(
            next(form for form in self.window.findChildren(JoinForm) if form.base == place and applies(form))
        )

    def click(self, button):
        if self.window.isAncestorOf(button) or self.window.dock.isAncestorOf(button):
            self.reach(button)
        assert button.isVisible() and button.isEnabled(), button.text()
        at_box = isinstance(button, (QCheckBox, QRadioButton))
        place = QPoint(6, button.height() // 2) if at_box else button.rect().center()
        QTest.mouseClick(button, Qt.MouseButton.LeftButton, pos=place)
        breathe()

    def set(self, key, value):
        """Give a setting its value in the analysis file's own terms; a source may be a path or a layer."""
        self.enter(self.field(key).editor, value)
        self.settle()

    def enter(self, editor, value):
        if isinstance(editor, SourceEditor):
            is_file = isinstance(value, (str, Path))
            pick(editor.origin, FILE if is_file else LAYER)
            if is_file:
                self.enter(editor.file, value)
            else:
                pick(editor.layers, editor.layers.findText(value.name(), Qt.MatchFlag.MatchStartsWith))
        elif isinstance(editor, FileEditor):
            editor.picker.setFilePath(str(value))
        elif isinstance(editor, TextEditor):
            type_into(editor.line, "" if value is None else editor.write(value))
        elif isinstance(editor, ChoiceEditor):
            pick(editor.combo, editor.values().index(tuple(value) if isinstance(value, list) else value))
        elif isinstance(editor, SwitchEditor):
            if editor.box.isChecked() != (value not in (None, False)):
                self.click(editor.box)
        elif isinstance(editor, NumberOrColumnEditor):
            self.enter(editor.column if isinstance(value, str) else editor.number, value)
        elif isinstance(editor, CodeEditor):
            self._enter_code(editor, value)
        elif isinstance(editor, (BoxesEditor, TicksEditor)):
            self._enter_names(editor, value)
        else:
            pick(editor.combo, 0 if value is None else editor.combo.findText(value))

    def _enter_code(self, editor, value):
        if editor.in_parts.isChecked() != isinstance(value, dict):
            self.click(editor.in_parts)
        for part, (name, digits) in zip(editor.parts, value.items() if isinstance(value, dict) else [(value, None)]):
            self.enter(part.column, name)
            if digits:
                part.digits.setValue(digits)

    def _enter_names(self, editor, names):
        if isinstance(editor, BoxesEditor):
            for name in sorted(editor.boxes, key=lambda name: name not in names):
                if editor.boxes[name].isChecked() != (name in names):
                    self.click(editor.boxes[name])
            return
        for name in [*editor.combo.checkedItems(), *names]:
            assert editor.combo.findText(name) >= 0, name
            editor.combo.toggleItemCheckState(editor.combo.findText(name))

    def covariates(self):
        return {item.text(0): item for item in self.field("covariates").editor.items()}

    def tick(self, *names):
        """Toggle covariates in the list, by keyboard."""
        tree = self.field("covariates").editor.tree
        for name in names:
            tree.setCurrentItem(self.covariates()[name])
            QTest.keyClick(tree, Qt.Key.Key_Space)
        self.settle()

    def toggle_method(self, method):
        self.click(self.window.models.rows[method].box)

    def start(self):
        assert self.window.bar.run_button.isEnabled(), self.status
        self.click(self.window.bar.run_button)

    def finish(self):
        wait_for(lambda: self.window.runner.task is None)
        self.settle()

    def run(self):
        """Press Run, wait, and return the new layer."""
        earlier = self.window.viewing.result
        self.start()
        self.finish()
        assert self.window.viewing.result is not earlier, self.status
        return self.window.viewing.layer()

    def message(self):
        """What the window's message bar says."""
        item = self.window.message_bar.currentItem()
        return "" if item is None else item.text()

    def wait_for_layout(self):
        for _ in range(12):  # a change of size rises one widget with each round
            breathe()

    def too_wide(self):
        """By how many pixels the visible panes overflow sideways."""
        self.wait_for_layout()
        bars = [area.horizontalScrollBar() for area in self.visible(QScrollArea)]
        return [bar.maximum() for bar in bars if bar.maximum()]

    def cut_off(self):
        """The visible labels and buttons whose text does not fit."""
        self.wait_for_layout()
        labels = [label for label in self.visible(QLabel) if label.text()]
        buttons = [each for each in self.visible(QAbstractButton) if each.text()]
        return [label.text() for label in labels if label.heightForWidth(label.width()) > label.height()] + [
            each.text() for each in buttons if each.sizeHint().width() > each.width()
        ]

    def picture(self, path, behind=None):
        """Save the window or else the results panel, or the desktop `behind` with the window on it."""
        self.wait_for_layout()
        picture = (self.window if self.window.isVisible() else behind or self.window.dock).grab()
        if behind is not None and self.window.isVisible():
            window, picture = picture, behind.grab()
            painter = QPainter(picture)
            painter.drawPixmap(self.window.pos(), window)
            painter.end()
        assert picture.save(str(path))
