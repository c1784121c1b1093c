import numpy as np
import pytest

from sae_mapper.sae_core.models.area import kernel_smoother
from sae_mapper.sae_core.models.area.kernel_smoother import Layout, Smoother


@pytest.mark.parametrize("bandwidth", [1000.0, 0.5, 0.12])
@pytest.mark.parametrize(("level", "sd"), [(0.1, 0.01), (5e9, 1e5)])
def test_many_responses_on_a_large_map_are_smoothed_as_each_alone(monkeypatch, bandwidth, level, sd):
    monkeypatch.setattr(kernel_smoother, "MOST_ANCHORS", 100)
    rng = np.random.default_rng(1)
    x, sampled = np.column_stack([np.ones(400), rng.normal(size=(400, 2))]), np.arange(400) % 4 > 0
    smoother = Smoother(Layout.of(x, sampled), rng.uniform(0.2, 5, 300) / sd**2, bandwidth)
    responses = level + sd * (5 * x[sampled, 1:2] + rng.normal(size=(300, 3)))
    alone = np.hstack([smoother.smooth(responses[:, [column]]) for column in range(3)])
    np.testing.assert_allclose(smoother.smooth(responses), alone, rtol=0, atol=0.002 * sd)
