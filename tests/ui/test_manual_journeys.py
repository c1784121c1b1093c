"""The steps of docs/raw-files.md, as they are written there."""

import pytest

from sae_mapper.ui.pages.official_figures import OfficialFigures
from sae_mapper.ui.pages.pairing import PairingDialog
from sae_mapper.ui.pages.preparing import StepList
from sae_mapper.ui.steps import applies
from support.driver import DEMO, pick


def shown(user, kind, **attributes):
    fitting = (each for each in user.find(kind) if all(getattr(each, key) == own for key, own in attributes.items()))
    return next(filter(applies, fitting))


def test_dropped_files_are_paired_and_benchmarked(user):
    user.window.dropping.take([path for path in sorted((DEMO / "raw").iterdir()) if path.suffix != ".json"], [])
    user.settle()
    user.window.dropping.guesses.close()
    before = {key: own for key, own in user.settings["survey"].items() if key != "steps"}

    user.click(shown(user, StepList, base=("census",)).offers.pairing.accept_button)
    user.settle()
    dialog = next(each for each in user.find(PairingDialog) if each.isVisible())
    for row, category in ((0, "SD"), (2, "SMA")):
        pick(dialog.survey.boxes[row], dialog.survey.boxes[row].findText(category))
    user.click(dialog.ok_button)
    user.settle()
    assert "ijazah" in user.settings["models"][1]["covariates"]
    assert before.items() <= user.settings["survey"].items()  # the new step leaves the guessed columns as they were

    user.set("models.1.benchmark", True)
    user.set("models.1.benchmark.to", True)
    user.reach(shown(user, OfficialFigures)).grid.item(0, 0).setText("10.2")
    user.run()
    saved = user.window.viewing.result
    assert saved.numbers("p0_auto_poor").sum() / saved.numbers("population").sum() == pytest.approx(0.102)
    assert [each["code"] for each in saved.summary["verdict"] if each["status"] == "failure"] == []
