"""Record that pages of docs/id say what their English sources say now.

Usage: translated_pages.py PAGE...   the English pages, such as docs/printing.md, that you have translated anew

Without a page it lists those that have changed since they were recorded.
"""

import hashlib
import json
import sys
from pathlib import Path

DOCS = Path(__file__).resolve().parent.parent / "docs"
RECORD = DOCS / "id" / "sources.json"


def translations():
    """Each English page that has a translation, with that."""
    return {DOCS / "tutorial.md": DOCS / "tutorial-id.md"} | {
        DOCS / page.name: page for page in sorted(RECORD.parent.glob("*.md"))
    }


def fingerprint(page):
    """Of its words, so that wrapping the lines anew changes nothing."""
    return hashlib.sha256(" ".join(page.read_text("utf-8").split()).encode()).hexdigest()[:16]


def outdated():
    """The names of the English pages that differ from their record."""
    recorded = json.loads(RECORD.read_text("utf-8"))
    return [page.name for page in translations() if recorded.get(page.name) != fingerprint(page)]


def record(names):
    """Take these pages' translations to be up to date."""
    known = {page.name: page for page in translations()}
    if unknown := [name for name in names if name not in known]:
        sys.exit(f"No translation of: {', '.join(unknown)}")
    recorded = json.loads(RECORD.read_text("utf-8")) | {name: fingerprint(known[name]) for name in names}
    RECORD.write_bytes((json.dumps(recorded, indent=2, sort_keys=True) + "\n").encode())


if __name__ == "__main__":
    record([Path(page).name for page in sys.argv[1:]])
    sys.exit("\n".join(f"Changed since its translation: docs/{name}" for name in outdated()) or None)
