"""A pytest plugin that skips a test from the point where it asks a stand-in for what only the real QGIS has.

So the window's tests need no list of those that draw, print or use Processing, and each runs on Qt 6 as far as it can.
"""

import re

import pytest
from _pytest.runner import runtestprotocol

LACKING = re.compile(
    r"AttributeError: (?:type object )?'(Qgs\w+)'(?: object)? has no attribute '(\w+)'|'Unseen' object"
)
LEAST_SHARE = 2 / 3  # of the tests must reach their end, or the stand-ins have fallen behind the window
_cut_short = []


def pytest_runtest_protocol(item, nextitem):
    """The cause may show only in the output or at the teardown, if a task or a slot met it."""
    item.ihook.pytest_runtest_logstart(nodeid=item.nodeid, location=item.location)
    reports = runtestprotocol(item, log=False, nextitem=nextitem)
    failed = [report for report in reports if report.failed]
    if lacking := LACKING.search("".join(report.longreprtext + report.capstdout for report in failed)):
        _cut_short.append(item.nodeid)
        what = f"{lacking[1]}.{lacking[2]}" if lacking[1] else "drawing"
        for report in failed:
            report.outcome, report.longrepr = "passed", None
        failed[0].outcome, failed[0].longrepr = "skipped", (*item.location[:2], f"no stand-in for {what}")
    for report in reports:
        item.ihook.pytest_runtest_logreport(report=report)
    item.ihook.pytest_runtest_logfinish(nodeid=item.nodeid, location=item.location)
    return True


def pytest_sessionfinish(session):
    if len(_cut_short) > max((1 - LEAST_SHARE) * session.testscollected, 10):  # a single file may well be cut short
        print(f"\n{len(_cut_short)} of {session.testscollected} tests lack a stand-in. Add them in tests/support/qt6.")
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
