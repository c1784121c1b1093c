"""The files that make up a Word document, around its body (Office Open XML, ECMA-376)."""

from __future__ import annotations

import zipfile
from collections.abc import Sequence
from pathlib import Path

from .office import DECLARATION, RELATION, SCHEMAS, content_types, escaped, relationships

_STYLES = Path(__file__).parents[2] / "resources" / "report" / "styles.xml"
_NAMES = (
    f'xmlns:w="{SCHEMAS}/wordprocessingml/2006/main" xmlns:r="{RELATION}" '
    f'xmlns:wp="{SCHEMAS}/drawingml/2006/wordprocessingDrawing" xmlns:a="{SCHEMAS}/drawingml/2006/main" '
    f'xmlns:pic="{SCHEMAS}/drawingml/2006/picture"'
)
_LOCALES = {"en": "en-GB", "id": "id-ID"}  # Word's spelling checkers go by language and country
_A4 = (
    '<w:sectPr><w:footerReference w:type="default" r:id="footer"/><w:pgSz w:w="11906" w:h="16838"/><w:pgMar '
    'w:top="794" w:right="850" w:bottom="964" w:left="850" w:header="454" w:footer="510" w:gutter="0"/></w:sectPr>'
)
# Only the word processor knows on which page a heading falls, so it is asked to fill in the contents.
_SETTINGS = (
    '<w:updateFields w:val="true"/><w:compat><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
)
_LEVELS = "".join(
    f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:pStyle w:val="Heading{level + 1}"/>'
    f'<w:suff w:val="space"/><w:lvlText w:val="{text}"/></w:lvl>'
    for level, text in enumerate(("%1.", "%1.%2"))
)
_NUMBERING = (
    f'<w:abstractNum w:abstractNumId="0"><w:multiLevelType w:val="multilevel"/>{_LEVELS}</w:abstractNum>'
    '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
)


def write_package(path: Path, title: str, language: str, body: str, footer: str, pngs: Sequence[bytes]) -> None:
    """The body refers to the pictures as image1, image2 and so on."""
    locale = _LOCALES.get(language, language)
    parts = {
        "document": f"<w:document {_NAMES}><w:body>{body}{_A4}</w:body></w:document>",
        "styles": _STYLES.read_text(encoding="utf-8").replace('<w:lang w:val="en"/>', f'<w:lang w:val="{locale}"/>'),
        "numbering": f"<w:numbering {_NAMES}>{_NUMBERING}</w:numbering>",
        "settings": f"<w:settings {_NAMES}>{_SETTINGS}</w:settings>",
        "footer": f"<w:ftr {_NAMES}>{footer}</w:ftr>",
    }
    links = {name: (f"{RELATION}/{name}", f"{name}.xml") for name in parts if name != "document"}
    links |= {f"image{n}": (f"{RELATION}/image", f"media/image{n}.png") for n in range(1, len(pngs) + 1)}
    roots = {
        "document": (f"{RELATION}/officeDocument", "word/document.xml"),
        "core": (f"{SCHEMAS}/package/2006/relationships/metadata/core-properties", "docProps/core.xml"),
    }
    files = {
        "[Content_Types].xml": _content_types(list(parts)),
        "_rels/.rels": relationships(roots),
        "docProps/core.xml": f'<cp:coreProperties xmlns:cp="{SCHEMAS}/package/2006/metadata/core-properties" '
        f'xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{escaped(title)}</dc:title></cp:coreProperties>',
        "word/_rels/document.xml.rels": relationships(links),
        **{f"word/{name}.xml": xml for name, xml in parts.items()},
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, xml in files.items():
            archive.writestr(name, DECLARATION + xml)
        for number, png in enumerate(pngs, 1):
            archive.writestr(f"word/media/image{number}.png", png, zipfile.ZIP_STORED)


def _content_types(names: Sequence[str]) -> str:
    kinds = {"/docProps/core.xml": "package.core-properties"}
    for name in names:
        kinds[f"/word/{name}.xml"] = f"officedocument.wordprocessingml.{name}{'.main' * (name == 'document')}"
    return content_types(kinds)
