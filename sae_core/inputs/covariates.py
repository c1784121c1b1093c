"""From covariates' names to model matrices, coded alike in the areas, the survey and the census."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Union

import numpy as np
import pandas as pd

from ..arrays import Floats, Mask
from ..errors import AnalysisError
from ..feedback import Feedback
from ..messages import Message, listing
from ..readers.categories import (
    Labels,
    choose_levels,
    holds_numbers,
    is_listed,
    level_places,
    level_values,
    read_labels,
)
from ..readers.labels import ValueLabels
from ..readers.table import Table, unknown_column
from ..readers.text import fold
from ..spec.types import Analysis
from .area_columns import JoinedColumns
from .census import Census, CensusTerm
from .census_means import AreaMeans, CensusMeans, averaged_column
from .dataset import Areas, Design, UnitDesign
from .design import Term, build_design, complete_rows
from .labelled_categories import census_places, numbered_differently, warn_of_other_words
from .left_out import LeftOut, severity_of_losses, warn_of_losses
from .poverty_line import only_in_one
from .survey import SurveyFile

Values = Union[Floats, Labels, AreaMeans]


@dataclass(frozen=True)
class TableCovariates:
    """The `Covariates` of a run whose inputs are tables."""

    analysis: Analysis
    areas: Areas
    columns: JoinedColumns
    survey: SurveyFile | None
    census: Census | None
    means: CensusMeans | None = None

    def area_design(self, covariates: Sequence[str], feedback: Feedback) -> Design:
        key = self._key(covariates)
        found = list(self._of_areas(covariates, key, feedback).values())
        complete = complete_rows([_as_floats(values) for values in found], len(self.areas))
        coded = [_coded(name, values, complete, key) for name, values in zip(covariates, found)]
        self._warn_of_assumptions(feedback)
        return build_design([term for term, _ in coded], [values for _, values in coded], len(self.areas), key)

    def unit_design(self, covariates: Sequence[str], feedback: Feedback) -> UnitDesign:
        file, key = self.survey, self._key(covariates)
        if file is None:
            raise AnalysisError(
                Message("A household model needs a survey. Add one, or choose an area model."), "survey"
            )
        area = file.survey.area
        positions = {name: file.table.find(name, key) for name in covariates if self._is_of_households(name, file, key)}
        cells = dict(zip(positions, file.columns(list(positions.values()), feedback)))
        of_areas = self._of_areas([name for name in covariates if name not in positions], key, feedback)
        found: dict[str, Values] = {}
        for name in covariates:
            if name in of_areas:
                found[name] = _for_rows(of_areas[name], area)
            elif self._is_category(name, positions[name], file) or not holds_numbers(cells[name]):
                found[name] = read_labels(cells[name])
            else:
                found[name] = file.table.numbers(cells[name], key)
                _warn_if_labelled(name, cells[name], file.table, feedback)
        complete = self._complete_households(found, file, key, feedback)
        terms, values = [], []
        for name in covariates:
            if name in of_areas:
                term, of_area = _coded(name, of_areas[name], np.ones(len(self.areas), dtype=bool), key)
                terms.append(CensusTerm(term, of_area=of_area))
                values.append(np.insert(of_area, len(of_area), np.nan, axis=0)[area])
            else:
                term, own = _coded(name, found[name], complete, key)
                terms.append(self._census_term(term, positions[name], file, key, feedback))
                values.append(own)
                _warn_of_lone_categories(term, own[complete], key, feedback)
        self._warn_of_assumptions(feedback)
        plain = [item.term for item in terms]
        by_area = [item.of_area for item in terms if item.of_area is not None]
        return UnitDesign(
            build_design(plain, values, len(area), key),
            tuple(of_areas),
            None if positions else build_design(plain, by_area, len(self.areas), key).matrix,
            partial(self.census.chunks, terms) if self.census else None,
        )

    def _key(self, covariates: Sequence[str]) -> str:
        """The place in the analysis file that asks for these covariates."""
        key = "models"
        for number, model in reversed(list(enumerate(self.analysis.models))):
            if set(covariates) <= {*model.covariates, *(term.covariate for term in model.smooth)}:
                key = f"models.{number}.covariates"
        folded = [fold(name) for name in covariates]
        for name in covariates:
            if folded.count(fold(name)) > 1:
                raise AnalysisError(Message('"{name}" is listed twice. Keep one.', name=name), key)
        return key

    def _of_areas(self, names: Sequence[str], key: str, feedback: Feedback) -> dict[str, Values]:
        """The areas' own column, or else the census's means."""
        averaged = {name: column for name in names if (column := self._averaged(name))}
        means = self.means.of(list(averaged.values()), key, feedback) if self.means else {}
        found: dict[str, Values] = {
            name: means[averaged[name]] if averaged.get(name) in means else self._area_column(name, key)
            for name in names
        }
        for name, values in found.items():
            if np.isnan(_as_floats(values)).all():
                text = Message('The column "{column}" is empty for every area. Choose another.', column=name)
                raise AnalysisError(text, key)
            if self.census and isinstance(values, AreaMeans) and values.levels is None and averaged[name] == name:
                table = self.census.table
                _warn_if_labelled(name, table.sample_of(table.find(name, key)), table, feedback)
        return found

    def _averaged(self, name: str) -> str | None:
        """The census's column whose means this covariate of the areas is, if any."""
        if self.census is None or self.columns.has(name):
            return None
        return next(
            (column for column in (name, averaged_column(name)) if column and self.census.table.has(column)), None
        )

    def _area_column(self, name: str, key: str) -> Values:
        if not self.columns.has(name) and self.survey and self.survey.table.has(name):
            text = Message(
                '"{name}" is a column of the survey, but an area model needs a value for every area. Add a table that '
                "has one, such as the census's averages, or choose a household model.",
                name=name,
            )
            raise AnalysisError(text, key)
        if self.census and not self.columns.has(name):
            raise unknown_column(name, [*(held.table for held in self.columns.tables), self.census.table], key)
        is_category = is_listed(name, self.analysis.categorical) or not self.columns.holds_numbers(name, key)
        return self.columns.categories(name, key) if is_category else self.columns.numbers(name, key)

    def _is_of_households(self, name: str, file: SurveyFile, key: str) -> bool:
        census = self.census.table if self.census else None
        if file.table.has(name) and (census is None or census.has(name)):
            return True
        if (
            self.columns.has(name)
            or (self.means and name in self.means.expected)
            or self._averaged(name) not in (None, name)
        ):
            return False
        if census is not None and (file.table.has(name) or census.has(name)):
            raise only_in_one(name, file.table, census, key)
        raise unknown_column(name, [file.table, *(held.table for held in self.columns.tables)], key)

    def _is_category(self, name: str, position: int, file: SurveyFile) -> bool:
        """Listed as one, or numbers with labels in the survey where the census has the words, or other numbers."""
        if is_listed(name, self.analysis.categorical):
            return True
        if self.census is None or not (labels := file.table.labels(position)):
            return False
        table = self.census.table
        column = table.find(name, "census.source")
        return numbered_differently(labels, table.labels(column)) or not holds_numbers(table.sample_of(column))

    def _census_term(self, term: Term, position: int, file: SurveyFile, key: str, feedback: Feedback) -> CensusTerm:
        column = self.census.table.find(term.name, key) if self.census else None
        if self.census and column is not None and term.levels is None:
            _require_numbers(term.name, self.census.table.sample_of(column), self.census.table.name, file, key)
        ours = file.table.labels(position)
        theirs = self.census.table.labels(column) if self.census and column is not None else ValueLabels({})
        warn_of_other_words(term.name, ours, theirs, key, feedback)
        return CensusTerm(term, column, census_places(level_places(term.levels or ()), ours, theirs))

    def _complete_households(self, found: dict[str, Values], file: SurveyFile, key: str, feedback: Feedback) -> Mask:
        left_out, complete = LeftOut(file.table, file.row_numbers), file.survey.area >= 0
        rows = int(complete.sum())
        for name, values in found.items():
            left_out.drop_missing(complete, np.isnan(_as_floats(values)), name)
        if not complete.any():
            raise left_out.nothing_left(key)
        if left_out.count:
            text = Message(
                "{count:,} of the survey's {rows:,} households were left out of a household model: {reasons}.",
                count=left_out.count,
                rows=rows,
                reasons=left_out.reasons(),
            )
            area, count = file.survey.area, len(self.areas)
            households, kept = (np.bincount(area[chosen], minlength=count) for chosen in (area >= 0, complete))
            warn_of_losses(text, key, severity_of_losses(households - kept, kept), feedback)
        return complete

    def _warn_of_assumptions(self, feedback: Feedback) -> None:
        for table in [*(held.table for held in self.columns.tables), *([self.survey.table] if self.survey else [])]:
            table.warn_of_assumptions(feedback)


def _require_numbers(name: str, cells: pd.Series, census: str, file: SurveyFile, key: str) -> None:
    if not holds_numbers(cells):
        text = Message(
            '"{name}" holds numbers in {survey}, but words in {census}: {words}. Write it alike in both files.',
            name=name,
            survey=file.table.name,
            census=census,
            words=listing((f'"{word}"' for word in read_labels(cells).texts), 5),
        )
        raise AnalysisError(text, key)


def _warn_if_labelled(name: str, cells: pd.Series, table: Table, feedback: Feedback) -> None:
    labels = table.labels(cells.name)
    if labels and cells.nunique() > 2 and labels.worded(cells.dropna()).notna().all():
        text = Message(
            'Each value of "{name}" has a label in {file}, but it is used as an amount. If its numbers stand for '
            'categories, list it under "categorical".',
            name=name,
            file=table.name,
        )
        feedback.warn("labelled_numbers", text, "categorical")


def _warn_of_lone_categories(term: Term, values: Floats, key: str, feedback: Feedback) -> None:
    if term.levels is None:
        return
    lone = np.flatnonzero(np.bincount(values.astype(int)) == 1)
    if lone.size:
        text = Message(
            'Only one household of the survey has each of these categories of "{name}": {categories}. Correct them if '
            "they are slips of typing, or merge them with others.",
            name=term.name,
            categories=listing(f'"{term.levels[level]}"' for level in lone),
        )
        feedback.warn("rare_category", text, key)


def _as_floats(values: Values) -> Floats:
    if isinstance(values, AreaMeans):
        return values.values if values.levels is None else values.values[:, 0]
    return np.where(values.index < 0, np.nan, values.index) if isinstance(values, Labels) else values


def _for_rows(of_area: Values, area: Floats) -> Floats:
    return np.append(_as_floats(of_area), np.nan)[area]


def _coded(name: str, values: Values, rows: Mask, key: str) -> tuple[Term, Floats]:
    """The categories are those of `rows`. Another row with a further category counts as missing."""
    if isinstance(values, AreaMeans):
        return Term(name, values.levels), values.values
    if not isinstance(values, Labels):
        return Term(name), values
    levels = choose_levels(values, rows, name, key)
    places = level_values(values, level_places(levels))
    return Term(name, levels), np.where(places < 0, np.nan, places)
