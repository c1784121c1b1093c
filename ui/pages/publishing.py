"""What a run gives beyond the estimates: larger regions, targeting and the costlier checks."""

from __future__ import annotations

from ...gis.translate import tr
from ...sae_core.indicators import Unit, named
from ...sae_core.spec.types import Analysis, TargetingSpec
from ..widgets.columns import ColumnEditor
from ..widgets.editors import ChoiceEditor, NumberEditor, SwitchEditor
from ..widgets.form import Field, Form
from ..widgets.items import ItemTabs
from .named_tabs import ends_editor
from .neighbours import fill_rule, rule_of, rule_titles
from .regions import fill_levels, grouping_field

PERCENT = 100


def fill_publishing(form: Form) -> None:
    """The population column, and the larger regions to estimate for."""
    population = ColumnEditor(form.session.previews.area_columns)
    form.follow(lambda: population.prompt(tr("From the census") if form.get("census") else tr("Choose a column")))
    form.part("areas").field(
        tr("Population"),
        "population",
        population,
        tr("Gives the number of poor people, and weighs the areas within a larger region."),
    )
    fill_levels(form)


def fill_targeting(form: Form) -> None:
    """The poorest share, thresholds, which end is worst off, and pairs of areas to compare."""
    session = form.session
    form.field("", "targeting", SwitchEditor(tr("Rank the areas, with probabilities"), on={}))
    rest = form.part("targeting", when=lambda: form.get("targeting") is not None)
    share = NumberEditor(f"{TargetingSpec.share * PERCENT:g}", scale=lambda: PERCENT)
    rest.field(tr("Poorest share (%)"), "share", share, tr("Each area gets its probability of being among them."))

    def fill_threshold(thresholds: Form, indicator: str) -> None:
        def unit() -> Unit:
            return session.subjects.indicator(indicator).unit

        editor = NumberEditor(tr("No threshold"), scale=lambda: PERCENT if unit() == Unit.PROPORTION else 1)
        label = tr("{indicator} above", indicator=session.subjects.indicator(indicator).title)
        thresholds.field(label, indicator, editor, tr("A rate is typed in percent."))

    rest.for_each("thresholds", names=session.indicators, fill=fill_threshold)

    def fill_direction(directions: Form, indicator: str) -> None:
        directions.field(
            tr("Worst off by {indicator}", indicator=session.subjects.indicator(indicator).title),
            indicator,
            ends_editor(),
        )

    rest.for_each(
        "poorest",
        names=lambda: [name for name in session.indicators() if not named(name).is_built_in],
        fill=fill_direction,
    )
    questions = ItemTabs(
        session,
        (*rest.base, "compare"),
        fill=_fill_pair,
        title=lambda pair: f"{pair.get(0)} > {pair.get(1)}",
        new=lambda: [*session.previews.area_names(), "", ""][:2],
        add_text=tr("Ask: is A poorer than B?"),
    )
    rest.add(questions)


def _fill_pair(form: Form) -> None:
    for index, label in enumerate((tr("Area A"), tr("Area B"))):
        editor = ChoiceEditor(form.session.previews.area_names, explicit=True)
        form.add(Field(form.session, label, (*form.base, index), editor))


def fill_checks(form: Form) -> None:
    """Which checks run, other neighbour rules to compare, and the seed."""
    session = form.session
    checks = form.part("checks")
    checks.field("", "diagnostics", SwitchEditor(tr("Check each model, and give a verdict"), on=None, off=False))
    checks.field("", "leave_one_out", SwitchEditor(tr("Predict each area without its own sample")))
    checks.field("", "spatial_test", SwitchEditor(tr("Test whether the spatial effect is needed")))
    grouping_field(checks, tr("Compare models by"), "by")
    rules = ItemTabs(
        session,
        (*checks.base, "neighbour_rules"),
        fill=fill_rule,
        title=lambda rule: rule_titles().get(str(rule_of(rule)), "?"),
        new=lambda: {"rule": "rook"},
        add_text=tr("Compare another neighbour rule"),
    )
    checks.add(rules)
    form.field(tr("Random seed"), "seed", NumberEditor(str(Analysis.seed)), tr("The same seed gives the same numbers."))
