"""A survey as an XLSX workbook, written as Excel writes its rows."""

from __future__ import annotations

import zipfile
from pathlib import Path

import numpy as np
import pandas as pd

from .lattice import write_analysis

COLUMNS = ["code", "spending", *(f"x{number}" for number in range(6))]
_SPACE = "http://schemas.openxmlformats.org/"
_MAIN, _LINKS = f"{_SPACE}spreadsheetml/2006/main", f"{_SPACE}officeDocument/2006/relationships"
_PARTS = {
    "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_LINKS}"><sheets><sheet name="Survey" r:id="one"/>'
    "</sheets></workbook>",
    "xl/_rels/workbook.xml.rels": f'<Relationships xmlns="{_SPACE}package/2006/relationships">'
    f'<Relationship Id="one" Type="{_LINKS}/worksheet" Target="sheet.xml"/></Relationships>',
}
_ROW = '<row r="{0}" spans="1:8">' + "".join(
    f'<c r="{letter}{{0}}"><v>{{{place}}}</v></c>' for place, letter in enumerate("ABCDEFGH", 1)
)


def survey_workbook(folder: Path, rows: int) -> Path:
    """The direct estimates of 45 areas, from a sheet of eight columns."""
    rng = np.random.default_rng(2)
    folder.mkdir(parents=True, exist_ok=True)
    pd.DataFrame({"code": range(1, 46)}).to_csv(folder / "areas.csv", index=False)
    others = rng.normal(size=(1000, 6)).round(3).astype(str).tolist()
    header = "".join(f'<c t="inlineStr"><is><t>{name}</t></is></c>' for name in COLUMNS)
    with zipfile.ZipFile(folder / "survey.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, text in _PARTS.items():
            archive.writestr(name, text)
        with archive.open("xl/sheet.xml", "w") as sheet:
            sheet.write(f'<worksheet xmlns="{_MAIN}"><sheetData><row r="1">{header}</row>'.encode())
            for first in range(2, rows + 2, len(others)):
                block = enumerate(zip(rng.lognormal(12.6, 0.5, len(others)).astype(int).tolist(), others), first)
                lines = (_ROW.format(row, 1 + row % 45, spending, *x) + "</row>" for row, (spending, x) in block)
                sheet.write("".join(lines).encode())
            sheet.write(b"</sheetData></worksheet>")
    return write_analysis(
        folder,
        areas={"source": "areas.csv", "id": "code"},
        survey={"source": "survey.xlsx", "area": "code", "value": "spending"},
        poverty_line=200_000,
        models=[{"method": "direct"}],
    )
