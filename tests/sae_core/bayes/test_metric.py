import numpy as np

from sae_mapper.sae_core.bayes.metric import Metric


def test_few_draws_of_a_normal_give_the_others_scales_and_regressions_exactly():
    rng = np.random.default_rng(1)
    root = np.diag(rng.uniform(0.1, 5, 50))
    root[:2, 2:] = rng.normal(size=(2, 48))
    standard = rng.normal(size=(40, 50))
    metric = Metric.estimated(7 + standard @ root, -standard @ np.linalg.inv(root).T, 2)
    np.testing.assert_allclose(metric.scales[2:], np.diag(root)[2:])
    slopes = np.linalg.solve(metric.leading[:, :2], metric.leading[:, 2:])
    np.testing.assert_allclose(slopes, np.linalg.solve(root[:2, :2], root[:2, 2:]), atol=1e-8)
