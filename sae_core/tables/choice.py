"""How a model, its covariates and its neighbours were chosen."""

from __future__ import annotations

from typing import Any

from ..messages import Language, listing, phrase
from ..results.format import StoredAuto, StoredFit, StoredStep, checks_of
from ..spec.neighbour_rules import RULE_TITLES
from .models import model_name, transform_name
from .table import Table, number, p_value, stored_text

SELECTION_TITLES = {
    "backward": phrase("Backward elimination"),
    "in_model": phrase("Backward elimination in the spatial model"),
    "aic": phrase("Stepwise selection by AIC"),
    "bic": phrase("Stepwise selection by BIC"),
    "lasso": phrase("Selection by the LASSO"),
}
SELECTION_VALUES = {
    "backward": phrase("p-value"),
    "in_model": phrase("p-value"),
    "aic": phrase("AIC"),
    "bic": phrase("BIC"),
    "lasso": phrase("Penalty"),
}
BY_P_VALUE = ("backward", "in_model")
_ACTIONS = {"start": phrase("Start"), "add": phrase("Add"), "drop": phrase("Drop")}


def auto_reason(auto: StoredAuto, language: Language) -> str:
    """Why "auto" chose its model, which is named by its title."""
    return stored_text(auto["reason"], language)


def compared_spatial(fit: StoredFit) -> bool:
    """Whether "auto" tried a model with neighbours beside one without."""
    return "auto" in fit and len({row.get("spatial") for row in fit["auto"]["candidates"]}) > 1


def auto_table(fit: StoredFit, language: Language) -> Table | None:
    """The models that "auto" tried. The note gives its reason, and says why the lowest AIC need not win."""
    if "auto" not in fit:
        return None
    answers = {True: language.say("Yes"), False: language.say("No")}
    rows = tuple(
        (
            model_name(row["method"]).render(language),
            transform_name(row["transform"]).render(language) if row["transform"] else "",
            answers[row["spatial"]] if compared_spatial(fit) else "",
            answers[True] if row["chosen"] else "",
            number(row["aic"], language, ",.1f"),
        )
        for row in fit["auto"]["candidates"]
    )
    headings = (
        language.say("Method"),
        language.say("Transform"),
        language.say("Neighbours"),
        language.say("Chosen"),
        language.say("AIC"),
    )
    notes = [auto_reason(fit["auto"], language)]
    if len(rows) > 1:
        notes.append(language.say("The AICs are of trial fits, and a difference under 2 means little."))
    if compared_spatial(fit):
        notes.append(language.say("The model with neighbours is chosen unless its AIC is higher by 1 or more."))
    return Table("auto", language.say("Automatic choice"), headings, rows, " ".join(notes), 4)


def selection_table(fit: StoredFit, language: Language) -> Table | None:
    """Each step at which a covariate entered or left."""
    if "selection" not in fit:
        return None
    selection = fit["selection"]
    kind = selection["method"]

    def value(step: StoredStep) -> str:
        if kind in BY_P_VALUE:
            return p_value(step["value"], language)
        return number(step["value"], language, "" if kind == "lasso" else ",.2f")

    rows = tuple(
        (language.say(_ACTIONS[step["action"]]), step["covariate"] or "", value(step), str(step["size"]))
        for step in selection["path"]
    )
    notes = [language.say("No candidate was kept.")]
    if selection["kept"]:
        notes = [language.say("Kept: {names}.", names=selection["kept"])]
    if selection["collinear"]:
        notes.append(language.say("Left out as constant or collinear: {names}.", names=listing(selection["collinear"])))
    headings = (
        language.say("Step"),
        language.say("Covariate"),
        language.say(SELECTION_VALUES[kind]),
        language.say("Covariates in the model"),
    )
    return Table("selection", language.say(SELECTION_TITLES[kind]), headings, rows, " ".join(notes), 2)


def rules_table(fit: StoredFit, language: Language) -> Table:
    """The AIC under each rule for neighbours, and how far it is above the lowest."""
    found = checks_of(fit).get("neighbour_rules") or ()
    lowest = min((row["aic"] for row in found if row["aic"] is not None), default=0.0)
    rows = tuple(
        (
            _rule_title(row["rule"], language),
            stored_text(row["problem"], language) if row["problem"] else "",
            number(row["rho"], language, ".3f"),
            number(row["aic"], language, ",.1f"),
            "" if row["aic"] is None else number(row["aic"] - lowest, language, ",.1f"),
        )
        for row in found
    )
    headings = (
        language.say("Neighbours"),
        language.say("Problem"),
        "rho",
        language.say("AIC"),
        language.say("Above the lowest"),
    )
    note = language.say("Lower is better. A difference under 2 is no reason to change the rule.")
    return Table("neighbour_rules", language.say("Rules for neighbours compared"), headings, rows, note, 2)


def _rule_title(rule: dict[str, Any] | None, language: Language) -> str:
    if rule is None:
        return language.say("None (not spatial)")
    settings = [f"{key} = {value}" for key, value in rule.items() if key not in ("rule", "file")]
    return ", ".join([rule.get("file") or language.translate(RULE_TITLES[rule.get("rule", "queen")]), *settings])
