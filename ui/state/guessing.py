"""Proposing a table's columns when the user picks it. An analysis that is opened is never altered."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ...gis.translate import tr
from ...sae_core.drafting.published import PRECISIONS, published_columns
from ...sae_core.indicators import Unit, ceiling
from ...sae_core.inputs.guesses import guess_area_id, guess_code, guess_columns, guess_coordinates
from ...sae_core.inputs.preview import Preview
from .columns import find_column
from .draft import Draft, Place
from .jobs import Jobs
from .lookups import Lookups
from .preparing import first_fault
from .previews import AREAS, SURVEY, Previews, code_key
from .questions import READING_KEYS
from .subjects import WORDING, maps_poverty

_ROLES = {
    "areas": ("name",),
    "area_tables": ("name",),
    "survey": ("value", "weight", "size", "cluster", "stratum"),
    "census": ("count", "size"),
}
_READING = tuple(key for key in READING_KEYS if key not in ("source", "missing", "steps"))


class Guesser:
    """Writes guesses into the draft, and remembers them so that their fields can say "guessed"."""

    def __init__(self, draft: Draft, previews: Previews, lookups: Lookups, jobs: Jobs) -> None:
        self._lookups = lookups
        self._draft, self._previews, self._jobs = draft, previews, jobs
        self.guesses: dict[Place, Any] = {}
        self._wanting_columns: set[Place] = set()
        self._wanting_code: set[Place] = set()
        self._wanting_unit: set[Place] = set()
        self._wanting_key: set[Place] = set()  # joined tables
        self._known: dict[Place, set[str]] = {}  # a table's columns before a change of its steps

    def forget(self) -> None:
        for place in self._previews.places():
            self._jobs.cancel((self, place))
        self.guesses.clear()
        self._wanting_columns.clear()
        self._wanting_code.clear()
        self._wanting_unit.clear()
        self._wanting_key.clear()
        self._known.clear()

    def choose_source(self, place: Place, source: str | list[str] | None) -> None:
        """The user's own choice of columns stays where the new table has them too."""
        self._known.pop(place, None)
        if place[-1] == "join":
            self._wanting_key.add(place)
            self.change_steps(place, {(*place, "source"): source or "", **{(*place, key): None for key in _READING}})
            return
        if source is None:
            self._want(place, False)
            self._draft.set(place if place[0] in ("census", "area_tables") else (*place, "source"), None)
            return
        self._want(place, True)
        if place == AREAS:  # the other tables' codes were guessed by the earlier areas
            self._wanting_code.update(own for own in self._previews.places() if (*own, code_key(own)) in self.guesses)
        self._draft.update({(*place, "source"): source, **{(*place, key): None for key in _READING}})

    def choose_reading(self, place: Place, key: str, value: Any) -> None:
        self._want(place, True)
        self._draft.set((*place, key), value)
        if self._previews.table(place) is not None:  # nothing changed
            self._want(place, False)

    def change_steps(self, place: Place, changes: Mapping[Place, Any]) -> None:
        """Edit how a table is prepared. The columns that this brings may fill the roles that are still open."""
        table = place[: place.index("steps")] if "steps" in place else place
        if self._previews.table(table) is not None:
            self._known[table] = {column.name for column in self._previews.columns(table)}
        self._draft.update(changes)
        if self._previews.is_reading(table):
            keeps_code = self._draft.get((*table, code_key(table))) and table not in self._wanting_code
            self._want(table, first_fault(self._draft, table)[1] is None)
            if keeps_code:  # among the few rows that are left, another column may look more like a code
                self._wanting_code.discard(table)

    def add_steps(self, place: Place, steps: Sequence[Any], settings: Mapping[str, Any] | None = None) -> None:
        """Append them to the table's, and set further keys of the table."""
        changes = {"steps": [*self._draft.items((*place, "steps")), *steps], **(settings or {})}
        self.change_steps(place, {(*place, key): value for key, value in changes.items()})

    def _propose_keys(self) -> None:
        """A join goes by the one shared column that tells the other table's rows apart, or else by all shared ones."""
        for place in list(self._wanting_key):
            step, other = place[:-1], self._previews.table(place)
            ours = self._lookups.columns(step[:-2], int(step[-1])) if other else []
            if other and ours:
                self._wanting_key.discard(place)
                shared = [(own.name, info) for info in other.columns if (own := find_column(ours, info.name))]
                unique = [name for name, info in shared if info.distinct == other.row_count]
                names = unique[:1] or [name for name, _ in shared]
                if names and not self._draft.get((*step, "on")):
                    self.guesses[(*step, "on")] = names
                    self.change_steps(place, {(*step, "on"): names})

    def locate(self, place: Place) -> None:
        """The table's rows find their areas by coordinates from now on."""
        table = self._previews.table(place)
        self._draft.update({**{(*place, key): None for key in ("area", "name", "matches")}, (*place, "location"): {}})
        if table is not None:
            self.propose(self._coordinates(place, table))

    def _coordinates(self, place: Place, table: Preview) -> dict[Place, Any]:
        found = guess_coordinates(table)
        return {(*place, "location", axis): found.get(axis) for axis in "xy" if self._is_open(place, "location", axis)}

    def choose_estimate(self, place: Place, column: str | None) -> None:
        """The column of a published indicator, whose values suggest its unit."""
        self._wanting_unit.add(place)
        self._draft.set((*place, "estimate"), column)

    def carry_over(self, old: Place, new: Place) -> None:
        """Settings that move stay marked as guesses."""
        self.guesses.update({(*new, place[-1]): value for place, value in self.guesses.items() if place[:-1] == old})

    def unread(self) -> list[Place]:
        return [place for place in self._previews.places() if place in self._wanting_columns]

    def follow_previews(self) -> None:
        for place in self._previews.places():
            table = self._previews.table(place)
            if table is not None and place in self._wanting_columns:
                self._wanting_columns.remove(place)
                self.propose(self._columns(place, table))
            if table is not None and place in self._wanting_code and (place == AREAS or self._knows_areas()):
                self._wanting_code.remove(place)
                self._find_code(place, table)
        self._propose_keys()
        self.propose(self._units())

    def _knows_areas(self) -> bool:
        is_guessing = AREAS in self._wanting_code or (self, AREAS) in self._jobs
        return self._previews.areas is not None and not is_guessing

    def _want(self, place: Place, wanted: bool) -> None:
        for wanting in (self._wanting_columns, self._wanting_code):
            (wanting.add if wanted else wanting.discard)(place)
        if wanted:
            self._jobs.cancel((self, place))

    def _columns(self, place: Place, table: Preview) -> dict[Place, Any]:
        known = self._known.get(place, ())  # after a change of the steps, only a new column alters a role
        given = {**self._draft.section(place), "line": self._draft.get(("poverty_line",))}
        kept = {role: name for role, name in given.items() if isinstance(name, str) and name in known}
        guessed = guess_columns(table)
        found = {role: name for role, name in guessed.items() if given.get(role)}
        found.update({role: name for role, name in kept.items() if self._previews.has_column(place, name)})
        found.update({role: name for role, name in guessed.items() if name not in known})
        proposed = {(*place, role): found.get(role) for role in _ROLES[str(place[0])] if self._is_open(place, role)}
        if self._draft.get((*place, "location")) is not None:
            proposed.update(self._coordinates(place, table))
        if place == ("survey",) and not maps_poverty(self._draft):  # its rows may well be persons
            return {own: column for own, column in proposed.items() if own[-1] not in ("value", "size")}
        if place == ("survey",) and self._draft.get(("poverty_line",)) in (None, self.guesses.get(("poverty_line",))):
            proposed[("poverty_line",)] = found.get("line")
        if place[0] == "area_tables":
            proposed.update(self._published(place, found))
        return proposed

    def _published(self, place: Place, found: Mapping[str, str]) -> dict[Place, Any]:
        """Columns that went with the earlier table are cleared, and the first indicator's are guessed anew."""
        proposed: dict[Place, Any] = {}
        found = published_columns(found)
        is_read = all(self._previews.table(own) is not None for own in self._previews.area_places())
        for number, name in enumerate(self._draft.section(("direct",))):
            own, entry = ("direct", name), self._draft.section(("direct", name))
            columns = {key: str(column) for key, column in entry.items() if key not in WORDING and column}
            gone = [key for key, column in columns.items() if not find_column(self._previews.area_columns(), column)]
            proposed.update({(*own, key): None for key in gone if is_read})
            if is_read and "estimate" in gone and entry.get("unit") == self.guesses.get((*own, "unit")):
                proposed[(*own, "unit")] = None
            kept = {key for key in columns if (*own, key) not in proposed}
            if number or "cases" in entry or ("estimate" not in kept and "estimate" not in found):
                continue
            if "estimate" not in kept:
                self._wanting_unit.add(own)
                proposed[(*own, "estimate")] = found["estimate"]
            is_ours = "estimate" not in kept or self._previews.has_column(place, columns["estimate"])
            if is_ours and not kept.intersection(key for keys in PRECISIONS for key in keys):
                proposed.update({(*own, key): column for key, column in found.items() if key != "estimate"})
        return proposed

    def _units(self) -> dict[Place, Any]:
        """Those that are guesses are made afresh, since one indicator's unit can depend on another's."""
        entries = {name: self._draft.section(("direct", name)) for name in self._draft.section(("direct",))}
        units = {name: entry.get("unit") for name, entry in entries.items()}
        guessed = []
        for name, entry in entries.items():
            is_guess = units[name] is not None and units[name] == self.guesses.get(("direct", name, "unit"))
            is_wanted = units[name] is None and ("direct", name) in self._wanting_unit
            if (is_guess or is_wanted) and (values := self._previews.first_numbers(str(entry.get("estimate")))):
                units[name] = _narrowest_unit(values).value
                guessed.append(name)
        if Unit.PERCENT in (units.get("p0"), units.get("p1")):  # P1 and P2 in percent are often below 1 everywhere
            units.update({name: Unit.PERCENT.value for name in ("p1", "p2") if units.get(name) == Unit.PROPORTION})
        return {("direct", name, "unit"): units[name] for name in guessed}

    def _is_open(self, place: Place, *role: str) -> bool:
        """Whether the setting is empty, an earlier guess, or a column that this table lacks."""
        value = self._draft.get((*place, *role))
        names = value if isinstance(value, dict) else [value]
        is_guess = value == self.guesses.get((*place, *role))
        return not value or is_guess or not all(self._previews.has_column(place, str(name)) for name in names)

    def _find_code(self, place: Place, table: Preview) -> None:
        areas, key = self._previews.areas, code_key(place)

        def found(code: Any) -> None:
            if self._previews.table(place) is table and self._draft.get((*place, "location")) is None:
                if self._is_open(place, key):
                    self.propose({(*place, key): code})
                if place == SURVEY and not self._draft.get((*place, key)) and guess_coordinates(table):
                    self.locate(place)
            self._draft.changed.emit()  # other tables may be waiting for the areas' code

        self._jobs.start(
            (self, place),
            tr("Looking for the areas' codes"),
            lambda feedback: guess_area_id(table) if areas is None or place == AREAS else guess_code(table, areas),
            found,
            lambda error: None,  # the user is asked for the column instead
        )

    def propose(self, values: Mapping[Place, Any]) -> None:
        """Store settings that are marked as guesses."""
        self.guesses.update(values)
        self._draft.update(values)


def _narrowest_unit(values: Sequence[float]) -> Unit:
    rates = (Unit.PROPORTION, Unit.PERCENT)
    return next((unit for unit in rates if 0 <= min(values) <= max(values) <= (ceiling(unit) or 0)), Unit.AMOUNT)
