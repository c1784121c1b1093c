"""Writing the measured results into the manual."""

import re
import shutil

import pytest

from sae_mapper.validation import publishing
from sae_mapper.validation.command import PAGE
from sae_mapper.validation.report.page import write_page


def written(folder, records):
    shutil.copy(PAGE, folder / "validation.md")
    write_page(records, folder / "validation.md", folder / "details.md")
    return (folder / "validation.md").read_text("utf-8"), (folder / "details.md").read_text("utf-8")


def test_tables_whose_scenarios_were_not_run_stay_as_they_are(tmp_path):
    assert written(tmp_path, {}) == (PAGE.read_text("utf-8"), "")


@pytest.mark.slow
def test_a_scenario_that_was_run_changes_its_own_table_alone(tmp_path):
    page, details = written(tmp_path, {"publishing": publishing.SCENARIO.simulate(2)})
    place = re.compile(r"(?<=<!-- publishing -->).*?(?=<!-- end -->)", re.DOTALL)
    assert place.sub("", page) == place.sub("", PAGE.read_text("utf-8")) and page != PAGE.read_text("utf-8")
    assert details == f"## publishing\n\n{place.search(page)[0].strip()}\n"
