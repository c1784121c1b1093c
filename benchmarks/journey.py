"""Runs in QGIS's desktop: from the menu to the printed map, atlas, report and workbook, with a timer that should tick
every 5 ms. The longest gap of each stage goes to gaps.json. The time in QGIS's own export calls is left out.
"""

from __future__ import annotations

import json
import os
import sys
import time
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsLayoutExporter
from qgis.PyQt.QtCore import QEventLoop, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication
from qgis.utils import iface, plugins

clock = time.thread_time if "SAE_BENCHMARK_CPU" in os.environ else time.perf_counter


class Watch:
    """Keeps the longest time between two ticks, for the stage that is named in `stage`."""

    def __init__(self) -> None:
        self.gaps: dict[str, float] = {}
        self.stage, self.last, self.is_exporting = "", clock(), False
        self.timer = QTimer(interval=5, timerType=Qt.TimerType.PreciseTimer, timeout=self.tick)
        self.timer.start()

    def tick(self) -> None:
        now = clock()
        if self.stage and not self.is_exporting:
            self.gaps[self.stage] = max(self.gaps.get(self.stage, 0), now - self.last)
        self.last = now

    def begin(self, stage: str) -> None:
        self.tick()
        self.stage = stage

    def leaving_out(self, export: Callable[..., Any]) -> Callable[..., Any]:
        def exporting(*arguments: Any) -> Any:
            began, self.is_exporting = clock() - self.last, True
            try:
                return export(*arguments)
            finally:
                self.last, self.is_exporting = clock() - began, False

        return exporting


def travel(watch: Watch, analysis: str) -> None:
    """Without an analysis, on the demo."""
    plugin, home = plugins["sae_mapper"], Path.home()
    watch.begin("opening the window")
    plugin.open_window()
    while plugin.loading is not None:
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    watch.begin("")
    from sae_mapper.gis.printing.options import Sheet
    from support.driver import Driver, answering, breathe, no_surprises, wait_for

    def attend() -> None:
        user.settle()
        wait_for(lambda: not iface.mapCanvas().isDrawing())

    with no_surprises():
        watch.begin("opening the analysis")
        user, window = Driver(plugin.window), plugin.window
        window.open_analysis(analysis) if analysis else window.open_demo()
        attend()
        for page in window.steps.pages:
            watch.begin(f"the page {page.title}")
            user.reach(page)
            attend()
        watch.begin("the run")
        user.run()
        attend()
        for tab in range(window.results.tabs.count()):
            watch.begin(f"the tab {window.results.tabs.tabText(tab)}")
            window.results.tabs.setCurrentIndex(tab)
            attend()
        exports = window.results.exports
        for stage, sheet in (("the map", Sheet.MAP), ("the atlas", Sheet.ATLAS)):
            watch.begin(stage)
            user.click(exports.map_button)
            wait_for(QApplication.activeModalWidget)
            user.enter(QApplication.activeModalWidget().sheet, sheet)
            breathe()
            with answering(home / f"{stage}.pdf"):
                user.click(QApplication.activeModalWidget().save_button)
            wait_for((home / f"{stage}.pdf").exists)
        for name, button in (("the report.pdf", exports.report_button), ("the workbook.xlsx", exports.table_button)):
            watch.begin(Path(name).stem)
            with answering(home / name):
                user.click(button)
            wait_for((home / name).exists)
            attend()
        watch.begin("")


def main(watch: Watch) -> None:
    """QGIS's own start is over before the watch begins."""
    for name in ("exportToPdf", "renderRegionToImage"):
        setattr(QgsLayoutExporter, name, watch.leaving_out(getattr(QgsLayoutExporter, name)))
    QTest.qWait(500)
    travel(watch, sys.argv[1])
    (Path.home() / "gaps.json").write_text(json.dumps(watch.gaps))


if __name__ == "__main__":
    main(Watch())
