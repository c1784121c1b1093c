from pathlib import Path

import numpy as np
import pytest
import scipy

from sae_mapper.sae_core.blas_threads import loaded_copies, one_blas_thread
from sae_mapper.sae_core.errors import Cancelled
from support.worlds import Lattice, published_areas, run_areas


def threads():
    return {copy.threads() for copy in loaded_copies()}


def set_threads(count):
    for copy in loaded_copies():
        copy.set_threads(count)


@pytest.fixture
def two_threads():
    if not loaded_copies():
        pytest.skip("numpy and scipy use another BLAS")
    before = max(threads())
    set_threads(2)
    yield
    set_threads(before)


def test_every_copy_of_openblas_is_found():
    maps = Path("/proc/self/maps")
    in_wheels = [file for each in (np, scipy) for file in Path(f"{each.__path__[0]}.libs").glob("*openblas*")]
    of_system = maps.exists() and "libopenblas" in maps.read_text()
    assert len(loaded_copies()) >= max(len(in_wheels), of_system)


def test_the_threads_come_back_when_the_last_work_ends_in_whatever_order(two_threads):
    first, second = one_blas_thread(), one_blas_thread()
    first.__enter__(), second.__enter__()
    first.__exit__(None, None, None)
    assert threads() == {1}
    second.__exit__(None, None, None)
    assert threads() == {2}


def test_they_come_back_after_cancel(two_threads):
    with pytest.raises(Cancelled), one_blas_thread():
        raise Cancelled
    assert threads() == {2}


def test_what_another_plugin_sets_meanwhile_stays(two_threads):
    with one_blas_thread():
        set_threads(3)
    assert threads() == {3}


def test_a_run_has_one_thread(two_threads, monkeypatch):
    grid, seen = Lattice(4, 5), []
    neighbours = grid.neighbours
    monkeypatch.setattr(grid, "neighbours", lambda *arguments: seen.append(threads()) or neighbours(*arguments))
    run_areas(published_areas(np.random.default_rng(1), grid), grid, {"method": "sfh", "covariates": ["x"]})
    assert seen == [{1}] and threads() == {2}
