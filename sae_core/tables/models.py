"""What a model or a transform is called where a user reads of it. An id, such as `sebp`, is for files and fields."""

from __future__ import annotations

from ..analysis.model_options import OPTIONS
from ..analysis.registry import METHODS
from ..fit_key import FitKey, without_period
from ..messages import Message
from ..results.format import Summary, fit_of


def model_name(label: str, method: str = "") -> Message:
    """The title of the method that the label names, or the user's own label; then that of the `method` that ran."""
    stem, _, period = label.rpartition("_")
    if label in METHODS:
        name, stem = Message(METHODS[label].title), label
    elif stem in METHODS and period[:1].isdecimal():
        name = Message("{first} {second}", first=Message(METHODS[stem].title), second=period)
    else:
        name = Message("{name}", name=label)
    if method not in METHODS or method == stem:
        return name
    return Message("{heading}: {finding}", heading=[name], finding=Message(METHODS[method].title))


def fit_name(summary: Summary, key: FitKey, dated: bool = True) -> Message:
    """As short as tells it from the result's other models. An automatic choice goes by the method that it chose."""
    fit = fit_of(summary, key)
    asked = without_period(key.label, fit["period"]) if "period" in fit else key.label
    ran, period = fit.get("method", asked), key.label.removeprefix(asked)
    shown = period if dated else ""
    if asked not in METHODS or ran not in METHODS or ran == asked:
        return model_name(asked + shown)
    is_taken = any(other["label"] == ran + period for other in summary["fits"].values())
    return model_name(asked + shown, ran) if is_taken else model_name(ran + shown)


def transform_name(transform: str) -> Message:
    """As the window's list of transforms has it."""
    titles = OPTIONS["transform"].choices
    return Message(titles[transform]) if transform in titles else Message("{name}", name=transform)
