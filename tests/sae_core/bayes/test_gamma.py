import numpy as np
import pytest
from scipy import special

from sae_mapper.sae_core.bayes.gamma import gamma_functions

WIDE = np.geomspace(1e-30, 1e14, 3000)


@pytest.mark.parametrize("x", [WIDE, WIDE[WIDE > 6], WIDE.reshape(3, -1).T, np.linspace(5.9, 6.1, 21)])
def test_they_are_scipy_s(x):
    log_gamma, digamma = gamma_functions(x, True, True)
    np.testing.assert_allclose(log_gamma, special.gammaln(x), rtol=1e-14, atol=2e-10)
    np.testing.assert_allclose(digamma, special.digamma(x), rtol=1e-14, atol=3e-6)
