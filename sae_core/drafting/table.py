"""One table of the draft, which grows step by step, and what was guessed of it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from ..feedback import Feedback
from ..inputs.dataset import Areas
from ..inputs.guesses import guess_columns
from ..inputs.offers import Offer, find_offer
from ..inputs.preview import Preview, preview_table
from ..messages import Message
from ..prepare.opening import open_table
from ..readers.formats.detect import Tables
from ..readers.table import Table
from ..readers.text import fold
from ..spec.convert import from_json, keys_of
from ..spec.tables import TableSpec

_MOST_OFFERS = 3  # years, households and finer codes


@dataclass(frozen=True)
class Desk:
    """What is needed to open any table."""

    folder: Path
    tables: Tables
    feedback: Feedback


@dataclass(eq=False)
class DraftTable:
    """`settings` are the table's in the analysis file."""

    desk: Desk
    title: str
    settings: dict[str, Any]
    guesses: list[Message] = field(default_factory=list)
    doubts: list[Message] = field(default_factory=list)

    @property
    def spec(self) -> TableSpec:
        own = {key: value for key, value in self.settings.items() if key in keys_of(TableSpec)}
        spec: TableSpec = from_json(own, TableSpec, "files")
        return spec

    @cached_property
    def preview(self) -> Preview:
        return preview_table(self.spec, self.desk.folder, self.desk.feedback, tables=self.desk.tables, key="files")

    @property
    def names(self) -> list[str]:
        return [info.name for info in self.preview.columns]

    @property
    def roles(self) -> dict[str, str]:
        return guess_columns(self.preview)

    def has(self, name: str) -> bool:
        return fold(name) in map(fold, self.names)

    def open(self) -> Table:
        code = self.settings.get("id") or self.settings.get("area") or ""
        return open_table(self.spec, self.desk.folder, self.desk.tables, "files", code)

    def with_steps(self, steps: Sequence[Mapping[str, Any]]) -> DraftTable:
        """A copy to try them on."""
        return DraftTable(self.desk, self.title, {**self.settings, "steps": [*self.settings.get("steps", ()), *steps]})

    def add_steps(self, steps: Sequence[Mapping[str, Any]], guess: Message) -> None:
        """Steps that the rows refuse raise `AnalysisError`, and change nothing."""
        trial = self.with_steps(steps)
        self.preview, self.settings = trial.preview, trial.settings
        self.guesses.append(guess)

    def take(self, offer: Offer) -> None:
        self.add_steps(offer.steps, Message("{finding} Done: {action}.", finding=offer.finding, action=offer.action))
        self.settings = {key: value for key, value in {**self.settings, **offer.settings}.items() if value is not None}

    def offer(self, areas: Areas | None, role: str) -> Offer | None:
        return find_offer(self.open(), self.preview, areas, role, self.desk.feedback)

    def take_offers(self, areas: Areas | None, role: str) -> None:
        for _ in range(_MOST_OFFERS):
            if (offer := self.offer(areas, role)) is None:
                return
            self.take(offer)

    def fill(self, titles: Mapping[str, Message]) -> None:
        """Give the open roles among `titles` their likeliest columns, and say which."""
        found = {role: name for role, name in self.roles.items() if role in titles and not self.settings.get(role)}
        self.settings.update(found)
        self.tell(titles, found)

    def tell(self, titles: Mapping[str, Message], found: Mapping[str, str]) -> None:
        """Say which column was taken for each role."""
        if found:
            pairs = [Message("{heading}: {finding}", heading=[titles[role]], finding=found[role]) for role in found]
            self.guesses.append(Message("{names}.", names=pairs))
