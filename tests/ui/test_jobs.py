"""The window's background jobs."""

import threading

from sae_mapper.gis.background import is_busy
from sae_mapper.ui.state.jobs import Jobs
from support.driver import wait_for


def test_only_the_latest_job_of_a_name_is_heard_of():
    jobs, ended, replaced = Jobs(), [], threading.Event()
    jobs.start("sum", "Adding", lambda feedback: replaced.wait(30), ended.append, ended.append)
    jobs.start("sum", "Adding", lambda feedback: 2 + 2, ended.append, ended.append)
    replaced.set()
    wait_for(lambda: not jobs and not is_busy())
    assert ended == [4]
