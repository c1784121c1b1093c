"""A column for each year becomes a row for each year."""

import numpy as np
import pytest

from sae_mapper.sae_core import estimate
from sae_mapper.sae_core.errors import AnalysisError
from sae_mapper.sae_core.spec.year_columns import split_year
from support.years import areas_of, published_years, run_years

TABLE = published_years()
WIDE = TABLE.pivot(index="code", columns="year", values=["direct", "variance", "n", "x"])
WIDE = WIDE.set_axis([f"{name}_{year}" for name, year in WIDE.columns], axis=1).reset_index()


def run(wide, **step):
    return run_years(wide, "fh", areas=areas_of(TABLE), spec={"steps": [{"long": list(wide.columns[1:]), **step}]})


@pytest.mark.parametrize(
    "name, parts",
    [
        ("p0_2024", ("p0", "2024")),
        ("RSE (2024)", ("RSE", "2024")),
        ("2024", ("value", "2024")),
        ("P02024", ("P0", "2024")),
        ("miskin_2024_se", ("miskin_se", "2024")),
        ("2023-2024", None),
        ("32012024", None),
    ],
)
def test_the_year_is_found_in_a_name(name, parts):
    assert split_year(name) == parts


def test_a_wide_table_gives_what_the_long_one_does():
    np.testing.assert_allclose(run(WIDE)["p0_fh_change"], run_years(TABLE, "fh")["p0_fh_change"])


def test_a_wrong_cell_is_blamed_on_its_own_column():
    with pytest.raises(AnalysisError, match="direct_2022"):
        run(WIDE.assign(direct_2022=WIDE.direct_2022.astype(object).mask(WIDE.index == 3, "twelve")))


def test_a_column_without_a_year_or_with_a_taken_name_is_refused():
    with pytest.raises(AnalysisError, match='"other" must hold one year'):
        run(WIDE.assign(other=1))
    with pytest.raises(AnalysisError, match='column "code", which'):
        run(WIDE, into="code")


def test_the_areas_own_table_must_be_left_with_one_year():
    def areas(*steps):
        analysis = {
            "areas": {"source": "wide", "id": "code", "steps": [{"long": list(WIDE.columns[1:])}, *steps]},
            "direct": {"y": {"estimate": "direct", "variance": "variance"}},
            "models": [{"method": "direct"}],
        }
        return estimate(analysis, tables={"wide": WIDE}).areas

    with pytest.raises(AnalysisError, match="Keep one year"):
        areas()
    year = int(TABLE.year.max())
    assert np.allclose(areas({"keep": {"year": year}}).y_direct, WIDE[f"direct_{year}"], equal_nan=True)
