"""A result on disk: a GeoPackage layer that carries its summary. Maps, reports and plots are made from it alone."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsMapLayer, QgsVectorLayer

from ..sae_core.arrays import Floats
from ..sae_core.errors import AnalysisError
from ..sae_core.fit_key import OF_CHANGE, FitKey, Kind, in_period
from ..sae_core.messages import Message
from ..sae_core.output.staging import check_destination
from ..sae_core.results.described import indicators_of
from ..sae_core.results.format import RESULT_FORMAT, StoredFit, Summary, fit_of, is_direct
from ..sae_core.results.result import FieldInfo
from ..sae_core.spec.file import input_files, parse_analysis, unreadable
from ..sae_core.spec.types import Analysis
from ..sae_core.tables.verdict import failures
from .geopackage import Package, opened, read_columns, settle
from .layer_files import LayerFile, file_of
from .translate import tr


@dataclass(frozen=True, eq=False)
class SavedResult:
    """Plain data, safe in any thread. Everything per area follows `codes`; a field's name is the one in the layer."""

    path: Path
    layer_name: str
    summary: Summary = field(repr=False)
    fields: tuple[FieldInfo, ...] = field(repr=False)
    codes: tuple[str, ...] = field(repr=False)
    names: tuple[str, ...] = field(repr=False)
    feature_ids: tuple[tuple[int, ...], ...] = field(repr=False)
    has_geometry: bool
    has_features_without_area: bool  # their code was empty
    table: Mapping[str, Sequence[Any]] = field(repr=False)
    column: str | None = None  # for a higher level, the column of the areas that names its regions
    parent: str | None = None  # and the name of the areas' layer
    levels: tuple[SavedResult, ...] = ()
    sources_table: str | None = None  # what each area's figures were made from

    @classmethod
    def open(cls, path: str | Path, layer: str | None = None) -> SavedResult:
        """Without a `layer`, the file's latest result."""
        path = Path(path).absolute()
        if not path.is_file():
            raise unreadable(path, FileNotFoundError())
        try:
            settle(path)
            with opened(path) as package:
                return _read(package, path, layer or _latest(package))
        except (OSError, KeyError, TypeError, ValueError) as error:
            raise _no_result(path.name if layer is None else f"{path.name} ({layer})") from error

    @classmethod
    def of_layer(cls, layer: QgsMapLayer | None) -> SavedResult:
        if layer is None:
            raise AnalysisError(Message("Select a layer that SAE Mapper made in the Layers panel first."))
        file = geopackage_of(layer)
        if file is None:
            raise _no_result(layer.name())
        return cls.open(file.path, file.layer)

    def whole(self) -> SavedResult:
        """The result of the areas, with all of its levels, even if this is one of those."""
        return self if self.parent is None else SavedResult.open(self.path, self.parent)

    @property
    def uri(self) -> str:
        return f"{self.path}|layername={self.layer_name}"

    @cached_property
    def analysis(self) -> Analysis:
        return parse_analysis(self.summary["analysis"], self.summary["analysis_folder"])

    @property
    def title(self) -> str:
        return str(self.summary["analysis"].get("title") or self.parent or self.layer_name)

    @property
    def estimates(self) -> tuple[FieldInfo, ...]:
        return tuple(info for info in self.fields if info.kind is Kind.ESTIMATE)

    @property
    def main(self) -> FieldInfo:
        """The first indicator from the last model, since an analysis builds up from the direct estimate."""
        return self.estimate_of(self.estimates[0].indicator)

    def estimate_of(self, indicator: str | None, label: str | None = None) -> FieldInfo:
        """From the model with this label if it gave one, and otherwise from the last model that did."""
        own = [info for info in self.estimates if info.indicator == indicator]
        latest = self.summary["periods"]["latest"] if "periods" in self.summary else None
        period = next((info.period for info in self.estimates if info.label == label), latest)
        own = [info for info in own if info.period == period] or own
        modelled = [info for info in own if not is_direct(self.fit(info))]
        return ([info for info in own if info.label == label] or modelled or own)[-1]

    def sample_size(self, info: FieldInfo) -> FieldInfo | None:
        """The field that counts the rows behind this one: an outcome has its own."""
        sizes = [own for own in self.fields if own.kind is Kind.SAMPLE_SIZE and own.period == info.period]
        outcome = info.key.indicator.removesuffix("_total")
        return next((own for own in sizes if own.indicator == outcome), next(iter(sizes), None))

    def in_each_period(self, info: FieldInfo) -> list[FieldInfo]:
        """The same estimate from the same model in every period, from the earliest."""
        return [own for own in self.estimates if (own.indicator, own.model) == (info.indicator, info.model)]

    def fit(self, info: FieldInfo) -> StoredFit:
        """The one that a field belongs to; a change's is the later period's. Empty for the sample size."""
        return fit_of(self.summary, FitKey(info.key.indicator, self._label_for(Kind.ESTIMATE, info.label) or ""))

    def find(self, kind: Kind, indicator: str | None = None, label: str | None = None) -> FieldInfo | None:
        """The first field of this kind, of any indicator or model unless they are given.

        Any period's label finds its model's change, and the change's label finds the fields of its later period.
        """
        label = self._label_for(kind, label)
        for info in self.fields:
            if info.kind is kind and indicator in (None, info.indicator) and label in (None, info.label):
                return info
        return None

    def _label_for(self, kind: Kind, label: str | None) -> str | None:
        own = self._of_label.get(label)
        if own is None or own.period is None:
            return label
        return own.model if kind in OF_CHANGE else in_period(own.model, own.period)

    @cached_property
    def _of_label(self) -> dict[str | None, FieldInfo]:
        return {info.label: info for info in self.fields if info.label}

    def info(self, name: str) -> FieldInfo:
        """The field that a user names, whatever its case."""
        for info in self.fields:
            if info.name.casefold() == name.strip().casefold():
                return info
        known = [info.name for info in self.estimates]
        raise AnalysisError(
            Message('The result has no field "{name}". Its estimates are: {known}.', name=name, known=known)
        )

    def values(self, column: str) -> list[Any]:
        """Any column of the layer, with None for NULL. An area of several features has its first one's."""
        for name in (column, *(name for name in self.table if name.casefold() == column.strip().casefold())):
            if name in self.table:
                return list(self.table[name])
        raise AnalysisError(Message('The result has no column "{name}".', name=column))

    def numbers(self, column: str) -> Floats:
        """As `values`, with NaN for all that is no number."""
        return np.array([value if isinstance(value, (int, float)) else np.nan for value in self.values(column)], float)

    def columns(self) -> dict[str, Floats]:
        """Every result field's values, by its name."""
        return {
            info.name: np.array(self.values(info.name), object)
            if info.kind is Kind.RELIABILITY
            else self.numbers(info.name)
            for info in self.fields
        }

    def destination(self, path: str | Path, endings: Sequence[str]) -> Path:
        """The checked place for an export."""
        path = Path(path).absolute()
        check_destination(path, endings, input_files(self.analysis))
        return path

    def marked(self, name: str) -> str:
        """A name for its layer, which tells of a failed check even where the legend is folded away."""
        return tr("[Check failed] {name}", name=name) if failures(self.summary) else name

    @property
    def legend_name(self) -> str:
        """What the Layers panel calls it."""
        return self.marked(self.title if self.column is None else f"{self.title} ({self.column})")

    def layer(self) -> QgsVectorLayer:
        """A new layer, with the style that is stored in the file."""
        options = QgsVectorLayer.LayerOptions()
        options.skipCrsValidation = True
        layer = QgsVectorLayer(self.uri, self.legend_name, "ogr", options)
        if not layer.isValid():
            raise AnalysisError(Message("The result {file} has been moved or deleted.", file=self.path))
        layer.dataProvider().reloadData()  # QGIS keeps connections open, which may remember an earlier result
        layer.updateFields()
        return layer


def geopackage_of(layer: QgsMapLayer) -> LayerFile | None:
    """Where the layer is stored; None if that is no GeoPackage."""
    file = file_of(layer) if layer.providerType() == "ogr" else None
    return file if file is not None and file.path.suffix.lower() == ".gpkg" else None


def is_result(layer: QgsMapLayer | None) -> bool:
    """A quick look at the layer's record, without reading its features."""
    file = None if layer is None else geopackage_of(layer)
    if file is None:
        return False
    try:
        settle(file.path)
        with opened(file.path) as package:
            return "fields" in (package.record(file.layer or package.names()[0]) or {})
    except (OSError, AnalysisError):
        return False


def _latest(package: Package) -> str:
    for name in reversed(package.names()):
        if "summary" in (package.record(name) or {}):
            return name
    raise KeyError("summary")


def _read(package: Package, path: Path, name: str, summary: Summary | None = None) -> SavedResult:
    record = package.record(name) or {}
    if record["format"] > RESULT_FORMAT:
        text = Message(
            "The result {file} has format {found}, but this version of SAE Mapper knows only format {known}. "
            "Install a newer SAE Mapper.",
            file=path.name,
            found=record["format"],
            known=RESULT_FORMAT,
        )
        raise AnalysisError(text)
    summary = summary or (record if "summary" in record else package.record(record["parent"]) or {})["summary"]
    table = read_columns(path, name, [features[0] if features else -1 for features in record["feature_ids"]])
    levels = [level for level in record.get("levels", []) if (package.record(level) or {}).get("parent") == name]
    indicators = indicators_of(summary)
    saved = SavedResult(
        path=path,
        layer_name=name,
        summary=summary,
        fields=tuple(
            FieldInfo.from_stored(stored, indicators) for stored in record["fields"] if stored["name"] in table
        ),
        codes=tuple(record["codes"]),
        names=tuple(record["names"]),
        feature_ids=tuple(map(tuple, record["feature_ids"])),
        has_geometry=record["has_geometry"],
        has_features_without_area=record["has_features_without_area"],
        table=table,
        column=record.get("column"),
        parent=record.get("parent"),
        levels=tuple(_read(package, path, level, summary) for level in levels),
        sources_table=record.get("sources"),
    )
    if not saved.estimates:
        raise KeyError("fields")
    return saved


def _no_result(name: str) -> AnalysisError:
    return AnalysisError(
        Message("{name} is not a result of SAE Mapper. Choose the GeoPackage that an analysis wrote.", name=name)
    )
