"""Build sae_mapper-VERSION.zip, which QGIS installs.

Usage: make_zip.py FOLDER [--email ADDRESS --homepage URL --repository URL --tracker URL]

The plugin repository needs all four in metadata.txt. "Install from ZIP" needs none.
"""

import argparse
import configparser
import re
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
NAME = "sae_mapper"
CODE = ("__init__.py", "plugin.py", "gis", "ui", "sae_core")
DATA = ("metadata.txt", "LICENSE", "README.md", "CHANGELOG.md", "CITATION.cff", "docs", "resources", "i18n/*.qm")
MOST_BYTES = 5_000_000  # it has to pass as an attachment
URL = r"https?://[^\s/]+\.[^\s/]+\S*"
CONTACTS = {"email": r"[^\s@]+@[^\s@]+\.[^\s@]+", "homepage": URL, "repository": URL, "tracker": URL}


def git_files(*arguments):
    listed = subprocess.run(["git", "ls-files", "-z", *arguments], cwd=ROOT, stdout=subprocess.PIPE)
    if listed.returncode:
        sys.exit("The ZIP is built from the files that git tracks, so build it in a clone.")
    return {name for name in listed.stdout.decode().split("\0") if (ROOT / name).is_file()}


def shipped_files():
    """Data only if git tracks it, so that a survey left in the checkout is not given away."""
    new_code = {name for name in git_files("--others", "--exclude-standard", *CODE) if name.endswith(".py")}
    return sorted(git_files(*CODE, *DATA) | new_code)


def contact_lines(contacts):
    """The lines to add to metadata.txt: all four, or none."""
    if not any(contacts.values()):
        return ""
    if wrong := [key.upper() for key, form in CONTACTS.items() if not re.fullmatch(form, contacts[key])]:
        sys.exit(f"Missing or malformed: {', '.join(wrong)}. The plugin repository needs an address and three URLs.")
    return "".join(f"{key}={contacts[key].replace('%', '%%')}\n" for key in CONTACTS)


def build(folder, contacts):
    described = (ROOT / "metadata.txt").read_text("utf-8") + contact_lines(contacts)
    metadata = configparser.ConfigParser()
    metadata.read_string(described)
    path, names = folder / f"{NAME}-{metadata['general']['version']}.zip", shipped_files()
    folder.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(path, "w") as archive:
        for name in names:
            entry = zipfile.ZipInfo.from_file(ROOT / name, f"{NAME}/{name}", strict_timestamps=False)
            entry.external_attr = 0o100644 << 16  # the plugin repository objects to executable files
            content = described if name == "metadata.txt" else (ROOT / name).read_bytes()
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED, compresslevel=9)
    if (size := path.stat().st_size) > MOST_BYTES:
        path.unlink()
        sys.exit(f"The ZIP would have {size:,} bytes, and the limit is {MOST_BYTES:,}.")
    return path


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("folder", type=Path)
    for key in CONTACTS:
        parser.add_argument(f"--{key}", default="")
    given = vars(parser.parse_args())
    print(build(given.pop("folder"), given))
