"""Reading a table, by the plugin and by its baselines."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Callable


def read_csv(path: Path) -> Callable[[], object]:
    """The whole file, by pandas."""
    import pandas as pd

    return lambda: pd.read_csv(path)


def read_sav(path: Path) -> Callable[[], object]:
    """The columns that the text file beside it lists."""
    from sae_mapper.sae_core.feedback import Feedback
    from sae_mapper.sae_core.readers.table import Table
    from sae_mapper.sae_core.spec.types import TableSpec

    def work() -> object:
        table = Table(TableSpec(path.name), path.parent, {}, "census")
        columns = [table.find(name, "census") for name in _sav_columns(path)]
        return sum(map(len, table.blocks(columns, (), Feedback())))

    return work


def read_sav_by_pyreadstat(path: Path) -> Callable[[], object]:
    """The same columns."""
    import pyreadstat

    return lambda: pyreadstat.read_sav(str(path), usecols=_sav_columns(path))


def read_prepared(path: Path) -> Callable[[], object]:
    """The JSON file describes a table with its steps, the columns that are read, and those read as text."""
    from sae_mapper.sae_core.feedback import Feedback
    from sae_mapper.sae_core.prepare.opening import open_table
    from sae_mapper.sae_core.spec.convert import from_json
    from sae_mapper.sae_core.spec.tables import TableSpec

    case = json.loads(path.read_text())

    def work() -> object:
        table = open_table(from_json(case["table"], TableSpec, "census"), path.parent, {}, "census")
        columns, texts = ([table.find(name, "census") for name in case[key]] for key in ("columns", "texts"))
        return sum(map(len, table.blocks(columns, texts, Feedback())))

    return work


def _sav_columns(path: Path) -> list[str]:
    return path.with_suffix(".txt").read_text().split()
