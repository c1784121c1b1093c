"""A cure as a button."""

import pandas as pd
from qgis.core import QgsProject

from sae_mapper.ui.results.cures import BeforeAndAfter, CureButton
from support.driver import DEMO
from support.pictures import picture


def visible(user, kind):
    return [each for each in user.find(kind) if each.isVisible()]


def test_a_cure_is_applied_and_the_earlier_result_is_kept(user, tmp_path):
    window, session = user.window, user.window.session
    window.open_analysis(DEMO / "analysis.json")
    plain = {"method": "ebp", "covariates": ["urban", "education", "toilet", "members"], "transform": "none"}
    session.draft.update({("indicators",): ["p0"], ("models", 1): {**plain, "replicates": 20}})
    session.set_output(str(tmp_path / "mine.gpkg"))
    user.settle()
    user.run()
    assert "Finished. A check failed" in user.status
    first, content = window.viewing.result, (tmp_path / "mine.gpkg").read_bytes()
    picture(user, "cure", window.dock)
    cure = next(each for each in visible(user, CureButton) if "ransform" in each.hint.text())
    session.draft.set(("seed",), 5)
    assert not cure.button.isEnabled()
    session.draft.set(("seed",), 1)
    user.click(cure.button)
    user.finish()
    assert user.settings["models"][1]["transform"] == "log" and window.viewing.result.path.name == "mine-2.gpkg"
    assert (tmp_path / "mine.gpkg").read_bytes() == content
    (both,) = visible(user, BeforeAndAfter)
    picture(user, "cured", window.dock)
    assert int(both.cells[1][1]) > int(both.cells[2][1])
    user.click(both.back_button)
    user.settle()
    assert window.viewing.result.path == first.path and user.settings["models"][1]["transform"] == "none"
    assert not visible(user, BeforeAndAfter)


def test_a_map_that_reaches_beyond_its_survey_is_narrowed_and_the_failed_one_hidden(user, tmp_path):
    table = pd.read_csv(DEMO / "area_covariates.csv").merge(pd.read_csv(DEMO / "true_values.csv")[["code", "p0"]])
    inside = table[table.code // 1000 <= 9902].assign(se=0.03)
    inside[["code", "p0", "se"]].to_csv(tmp_path / "few.csv", index=False)
    settings = {
        "areas": {"source": str(DEMO / "subdistricts.gpkg"), "id": "code"},
        "area_tables": [{"source": "few.csv", "id": "code"}],
        "direct": {"p0": {"estimate": "p0", "se": "se"}},
        "models": [{"method": "fh"}],
    }
    user.window.session.draft.replace(settings, tmp_path)
    user.settle()
    failed = user.run()
    cure = next(iter(visible(user, CureButton)))
    assert cure.hint.text() == f"Map only these {len(inside)} areas"
    user.click(cure.button)
    user.finish()
    assert len(user.window.viewing.result.codes) == len(inside)
    assert failed not in QgsProject.instance().layerTreeRoot().checkedLayers()
