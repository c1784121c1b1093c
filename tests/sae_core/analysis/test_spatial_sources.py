"""What the neighbours say of an area in a model of several periods, against the dense formula."""

import numpy as np
import pytest

from sae_mapper.sae_core.fit_key import FitKey
from support.years import published_years, run_years


def test_the_neighbours_part_of_a_period_owes_nothing_to_the_areas_own_sample(tmp_path):
    table = published_years(areas=20)
    links = np.eye(20, k=1) + np.eye(20, k=-1)
    table["direct"] += np.repeat(6 * np.sin(np.arange(20) / 2), 3)
    rows = (
        f"A{at:02} {int(row.sum())}\n" + " ".join(f"A{to:02}" for to in np.flatnonzero(row))
        for at, row in enumerate(links)
    )
    (tmp_path / "chain.gal").write_text("20\n" + "\n".join(rows) + "\n")
    result = run_years(
        table, "sfh_time", neighbours={"file": str(tmp_path / "chain.gal")}, checks={"diagnostics": False}
    )
    fit = result.summary["fits"]["p0_sfh_time"]
    parts = [result.sources[FitKey("p0", f"sfh_time_{year}")] for year in (2021, 2022, 2023)]
    residual = table.direct.to_numpy() - np.column_stack([own["covariates"] for own in parts]).ravel()
    spread = np.linalg.inv(np.eye(20) - fit["rho"] * links / links.sum(axis=1, keepdims=True))
    effects, lags = fit["sigma2_u"] * spread @ spread.T, np.abs(np.subtract.outer(range(3), range(3)))
    in_time = fit["sigma2_time"] / (1 - fit["rho_time"] ** 2) * fit["rho_time"] ** lags
    whole = np.kron(effects, np.ones((3, 3))) + np.kron(np.eye(20), in_time) + np.diag(table.variance)
    others = np.repeat(np.arange(20) != 7, 3)
    expected = np.repeat(effects[7], 3)[others] @ np.linalg.solve(whole[others][:, others], residual[others])
    assert abs(expected) > 0.1 and parts[1]["neighbours"][7] - parts[1]["covariates"][7] == pytest.approx(expected)
