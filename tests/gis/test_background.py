"""A step in a thread of its own, while the main thread goes on reporting."""

import sys
import threading
import time

import pytest

from sae_mapper.gis.background import in_background, is_busy
from sae_mapper.sae_core.errors import Cancelled
from sae_mapper.sae_core.feedback import Feedback
from support.qgis_app import start_qgis, wait_until


def test_the_work_is_done_elsewhere_and_its_progress_is_told_here():
    start_qgis()
    told, heard = [], threading.Event()

    def listen(status):
        told.append(threading.get_ident())
        if status.fraction == 0.5:
            heard.set()

    def work(feedback):
        feedback.progress(0.5)
        return heard.wait(30), threading.get_ident()

    was_heard, worker = in_background(work, Feedback(listen))
    assert was_heard and worker != threading.get_ident()
    assert set(told) == {threading.get_ident()}


def test_cancel_stops_the_work_and_an_error_reaches_the_caller():
    start_qgis()

    def endless(feedback):
        while True:
            feedback.check()
            time.sleep(0.005)

    with pytest.raises(Cancelled):
        in_background(endless, Feedback(is_cancelled=lambda: True))
    with pytest.raises(ZeroDivisionError):
        in_background(lambda _: 1 / 0, Feedback())


def test_threads_take_shorter_turns_only_while_there_is_work():
    wait_until(lambda: start_qgis() and not is_busy())
    usual = sys.getswitchinterval()
    assert in_background(lambda _: sys.getswitchinterval(), Feedback()) < usual == sys.getswitchinterval()
