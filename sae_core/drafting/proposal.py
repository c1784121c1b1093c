"""From files to the settings of an analysis: what each file is, and how they fit together."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from ..errors import AnalysisError
from ..inputs.areas import read_areas
from ..inputs.dataset import Areas
from ..inputs.guesses import guess_area_id, household_spending
from ..inputs.join_report import JoinReport
from ..inputs.study_region import offer_region
from ..messages import Message, listing
from ..output.names import unused_name
from ..readers.table import code_names
from ..spec.convert import from_json
from ..spec.types import AreasSpec, CodeColumns
from .matching import pair_columns, shared_covariates
from .published import proposed_name, published_columns
from .sorting import area_code, finer_code, is_of_places, join_keys, join_of, like_a_survey, stacked
from .table import Desk, DraftTable

_SIZE = {"size": Message("Household size")}
_SURVEY_ROLES = {
    "value": Message("Spending per head"),
    "weight": Message("Weight"),
    **_SIZE,
    "cluster": Message("Cluster"),
    "stratum": Message("Stratum"),
}
_CENSUS_ROLES = {"count": Message("Households in the row"), **_SIZE}
_PUBLISHED_ROLES = {
    "estimate": Message("Estimate"),
    "rse": Message("RSE, in percent"),
    "se": Message("Standard error"),
    "variance": Message("Variance"),
    "lower": Message("Lower bound"),
    "upper": Message("Upper bound"),
}
_MOST_TICKED = 12  # of more columns of the areas, the user had better choose


@dataclass(frozen=True)
class Given:
    """A file or a layer. `is_map` if it has polygons."""

    source: str
    title: str
    is_map: bool = False


@dataclass(frozen=True)
class Placed:
    """What became of some files. `key` is their place in the analysis file, and empty if they have none."""

    key: str
    title: str
    guesses: Sequence[Message]
    doubts: Sequence[Message]
    is_published: bool = False


@dataclass(frozen=True)
class Proposal:
    """`settings` holds the top keys that change. `published` is the area table that has direct estimates, if any."""

    settings: Mapping[str, Any]
    covariates: Sequence[str]
    placed: Sequence[Placed]
    published: int | None = None
    indicator: str = ""  # a name for its estimates


def propose(given: Sequence[Given], present: Mapping[str, Any], desk: Desk) -> Proposal:
    """Add the files to the `present` settings, whose tables keep their roles."""
    return _Drafter(present, desk).draft(given)


class _Drafter:
    def __init__(self, present: Mapping[str, Any], desk: Desk) -> None:
        self._present, self._desk = present, desk
        self._tables = {
            key: DraftTable(desk, "", dict(present[key]))
            for key in ("areas", "survey", "census")
            if present.get(key, {}).get("source")
        }
        self._area_tables: list[DraftTable] = []
        self._unused: list[Placed] = []
        self._further: dict[str, Any] = {}
        self._joins: dict[DraftTable, JoinReport] = {}
        self._is_narrowed = False

    def draft(self, given: Sequence[Given]) -> Proposal:
        tables = self._readable(given)
        areas = self._read_areas()
        households, loose = [], []
        for table in stacked(tables):
            with self._trying(table):
                table.take_offers(None, "join")
                code = area_code(table, areas)
                place = code or finer_code(table, areas)
                if place is None:
                    loose.append(table)
                elif is_of_places(table, place):
                    self._add_area_table(table, code, areas)
                else:
                    households.append((table, code))
        for table, code in sorted(households, key=lambda pair: (-like_a_survey(pair[0]), -len(pair[0].names))):
            key = "survey" if like_a_survey(table) > 0 else "census"
            if key in self._tables:
                loose.append(table)
                continue
            with self._trying(table):
                self._add_households(key, table, code, areas)
        joined = [table for table in loose if self._join("survey", table)]
        covariates = self._complete(joined)
        for table in (table for table in loose if table not in joined and not self._join("census", table)):
            text = Message(
                "It has no place: it is no further table of the areas, and no column joins it to the survey or the "
                "census. Choose it in the form if you need it."
            )
            self._unused.append(Placed("", table.title, (), [text]))
        published = self._take_published(areas)
        self._count(self._read_areas() if self._is_narrowed else areas)
        return self._proposal(covariates, published)

    def _count(self, areas: Areas) -> None:
        """Of the areas that are left to map."""
        for table, join in self._joins.items():
            counts = {"matched": len(set(areas.codes) - set(join.absent)), "areas": len(areas)}
            if join.complete and table is self._tables.get("survey"):
                table.guesses.append(Message("{matched:,} of {areas:,} areas have a sample.", **counts))
            elif join.complete:
                table.guesses.append(Message("{matched:,} of {areas:,} areas are in this table.", **counts))

    @contextmanager
    def _trying(self, table: DraftTable) -> Iterator[None]:
        """One bad file does not hold up the others."""
        try:
            yield
        except AnalysisError as error:
            self._unused.append(Placed("", table.title, (), [error.message]))

    def _readable(self, given: Sequence[Given]) -> list[DraftTable]:
        """The first map becomes the areas, and the others are tables like any."""
        tables = []
        for each in given:
            table = DraftTable(self._desk, each.title, {"source": each.source})
            with self._trying(table):
                if table.names and each.is_map and "areas" not in self._tables:
                    self._tables["areas"] = table
                else:
                    tables.append(table)
        return tables

    def _read_areas(self) -> Areas:
        table = self._tables.get("areas")
        if table is None:
            text = Message("None of these files is a map. Drop the areas' layer with them, or choose the areas first.")
            raise AnalysisError(text, "areas.source")
        if not table.settings.get("id") and (code := guess_area_id(table.preview)):
            _set_code(table, "id", code)
            table.fill({"name": Message("Name")})
        spec = from_json(table.settings, AreasSpec, "areas")
        return read_areas(spec, self._desk.folder, self._desk.feedback, tables=self._desk.tables)

    def _add_area_table(self, table: DraftTable, code: CodeColumns | None, areas: Areas) -> None:
        if code:
            _set_code(table, "id", code)
            table.fill({"name": Message("Name")})
        table.take_offers(areas, "area_tables")
        self._area_tables.append(table)
        if "id" in table.settings:
            self._joins[table] = join_of(table, table.settings["id"], areas, by_row=True)

    def _add_households(self, key: str, table: DraftTable, code: CodeColumns | None, areas: Areas) -> None:
        if code:
            _set_code(table, "area", code)
        table.take_offers(areas, key)
        self._tables[key] = table
        if key == "survey" and "area" in table.settings:
            join = self._joins[table] = join_of(table, table.settings["area"], areas)
            self._narrow(areas, table, join)

    def _narrow(self, areas: Areas, table: DraftTable, join: JoinReport) -> None:
        """Leave out the whole regions that the table of estimates never reached."""
        own = self._tables["areas"]
        if join.complete and (offer := offer_region(areas, own.settings["id"], own.names, join.uncovered)):
            finding = Message("{heading}: {finding}", heading=[table.title], finding=offer.finding)
            own.take(replace(offer, finding=finding))
            self._is_narrowed = True

    def _take_published(self, areas: Areas) -> DraftTable | None:
        """The first area table with estimates, unless the analysis has others."""
        table = next((table for table in self._area_tables if published_columns(table.roles)), None)
        if table is None or "survey" in self._tables or self._present.get("direct"):
            return None
        columns = published_columns(table.roles)
        table.tell(_PUBLISHED_ROLES, columns)
        if others := [name for name in _figures(table) if name not in table.roles.values()]:
            text = Message(
                "These columns are not ticked as covariates, since they may come from the same survey: {names}. Tick "
                "those that do not.",
                names=listing(others, 5),
            )
            table.doubts.append(text)
        if table in self._joins:
            self._narrow(areas, table, self._joins[table])
        return table

    def _join(self, key: str, other: DraftTable) -> bool:
        table = self._tables.get(key)
        keys = join_keys(table, other) if table else []
        if table is None or not keys or all(map(table.has, other.names)):
            return False
        guess = Message("The columns of {file} are added, matched by {names}.", file=other.title, names=keys)
        try:
            table.add_steps([{"join": other.settings, "on": keys}], guess)
        except AnalysisError:
            return False
        table.guesses += [Message("{heading}: {finding}", heading=[other.title], finding=it) for it in other.guesses]
        return True

    def _complete(self, joined: Sequence[DraftTable]) -> list[str]:
        """Fill the roles, pair the survey with the census, and return the covariates to tick."""
        survey, census = self._tables.get("survey"), self._tables.get("census")
        if survey and survey.guesses:
            self._complete_survey(survey)
        if census and census.guesses:
            census.fill(_CENSUS_ROLES)
        if not (survey and census and (survey.guesses or census.guesses)):
            return []
        if numbered := pair_columns(survey, census):
            self._further["categorical"] = list(dict.fromkeys([*self._present.get("categorical", ()), *numbered]))
        line = self._further.get("poverty_line", self._present.get("poverty_line"))
        for table in joined:
            if isinstance(line, str) and table.has(line) and not census.has(line):
                self._join("census", table)
        return shared_covariates(survey, census, line)

    def _complete_survey(self, survey: DraftTable) -> None:
        roles, total = {**survey.roles, **survey.settings}, household_spending(survey.preview)
        if "value" not in roles and total and "size" in roles:
            name = survey.settings["value"] = unused_name(f"{total}_per_{roles['size']}", survey.names)
            guess = Message(
                '"{total}" is taken as the whole household\'s spending, and divided by "{size}".',
                total=total,
                size=roles["size"],
            )
            survey.add_steps([{"column": name, "from": total, "per": roles["size"]}], guess)
        survey.fill(_SURVEY_ROLES)
        if "line" in roles and self._present.get("poverty_line") is None:
            self._further["poverty_line"] = roles["line"]
            survey.guesses.append(Message('The poverty line is in "{column}".', column=roles["line"]))
        if "weight" not in survey.settings:
            survey.doubts.append(Message("No column looks like a weight. Choose it, or all households count alike."))

    def _proposal(self, covariates: list[str], published: DraftTable | None) -> Proposal:
        earlier = list(self._present.get("area_tables", ()))
        numbered = dict(enumerate(self._area_tables, len(earlier)))
        tables = {**self._tables, **{f"area_tables.{number}": table for number, table in numbered.items()}}
        settings: dict[str, Any] = {key: table.settings for key, table in self._tables.items() if table.guesses}
        if numbered:
            settings["area_tables"] = earlier + [table.settings for table in numbered.values()]
        if not covariates:
            figures = [
                name for each in self._area_tables if not published_columns(each.roles) for name in _figures(each)
            ]
            covariates = list(dict.fromkeys(figures)) if len(figures) <= _MOST_TICKED else []
        placed = [
            Placed(key, it.title, it.guesses, it.doubts, it is published) for key, it in tables.items() if it.guesses
        ]
        if covariates:
            placed.append(Placed("covariates", "", [Message("Ticked: {names}.", names=listing(covariates, 12))], ()))
        proposal = Proposal({**settings, **self._further}, covariates, placed + self._unused)
        if published is None:
            return proposal
        column = published_columns(published.roles).get("estimate")
        number = len(earlier) + self._area_tables.index(published)
        return replace(proposal, published=number, indicator=proposed_name(column, published.title) if column else "")


def _set_code(table: DraftTable, key: str, code: CodeColumns) -> None:
    table.settings[key] = code
    table.guesses.append(Message("The areas' codes are in {names}.", names=[f'"{name}"' for name in code_names(code)]))


def _figures(table: DraftTable) -> list[str]:
    """The complete columns of numbers that are neither codes nor the count of rows that were added up."""
    passed = [
        *code_names(table.settings.get("id", "")),
        *(step.get("count") for step in table.settings.get("steps", ())),
    ]
    columns = (info for info in table.preview.columns if info.kind == "number" and not info.missing)
    return [info.name for info in columns if info.name not in passed and info.distinct > 1]
