"""Write every file that follows from the code. `make generated` runs this, and a test says when it must."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def texts():
    """By the file's path. It needs Python 3.10, to read the summary's annotations."""
    sys.path.insert(0, str(ROOT))
    from reference import bibliography, codes, processing_choices, schema, summary

    notice = "\n<!-- `make generated` writes this page. -->\n"
    return {
        "docs/bibliography.md": bibliography.text() + notice,
        "docs/codes.md": codes.text() + notice,
        "docs/summary.md": summary.text() + notice,
        "resources/analysis.schema.json": schema.text(),
        "resources/processing_choices.json": processing_choices.text(),
    }


if __name__ == "__main__":
    stale = {
        name: text
        for name, text in texts().items()
        if not (ROOT / name).exists() or (ROOT / name).read_text("utf-8") != text
    }
    if "--check" in sys.argv:
        sys.exit(f"Out of date: {', '.join(stale)}. Run: make generated" if stale else 0)
    for name, text in stale.items():
        (ROOT / name).write_text(text, "utf-8", newline="\n")
        print(f"Wrote {name}")
