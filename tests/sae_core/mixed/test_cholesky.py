import numpy as np
import pytest
from scipy import linalg, sparse

from sae_mapper.sae_core.errors import Cancelled
from sae_mapper.sae_core.mixed.band import Band, band_whitened
from sae_mapper.sae_core.mixed.cholesky import Cholesky, whitened
from sae_mapper.sae_core.mixed.determinant import SymmetricFilter
from sae_mapper.sae_core.mixed.elimination import Elimination
from sae_mapper.sae_core.mixed.ordering import _borders, _parents
from sae_mapper.sae_core.mixed.sar import Sar
from sae_mapper.sae_core.spatial.neighbours import Neighbours, links_between
from support.dense import sar_covariance
from support.worlds import Lattice


def archipelago():
    """Two lattices, a chain and three areas that are left alone."""
    chain = links_between(np.arange(39), np.arange(1, 40), 40)
    parts = [Lattice(18, 22).links, chain, Lattice(9, 9).links, sparse.csr_matrix((3, 3))]
    order = np.random.default_rng(0).permutation(520)
    return Neighbours(np.arange(520), sparse.block_diag(parts, format="csr")[order][:, order]).standardised()


def factored(weights, check=lambda: None):
    filtered = sparse.identity(weights.shape[0]) - 0.8 * weights
    matrix = (filtered.T @ filtered).tocsr()
    plan = Elimination.of(abs(matrix))
    return Cholesky(plan, np.asarray(matrix[plan.rows, plan.columns]).ravel(), check), matrix.toarray(), plan


@pytest.mark.parametrize("weights", [Lattice(5, 6).weights, archipelago()], ids=["one block", "many blocks"])
def test_the_factor_agrees_with_dense_algebra(weights):
    factor, matrix, plan = factored(weights)
    assert (len(plan.blocks) > 3) == (len(matrix) > 100)
    inverse, right = np.linalg.inv(matrix), np.random.default_rng(1).normal(size=(len(matrix), 3))
    assert factor.log_det == pytest.approx(np.linalg.slogdet(matrix)[1], abs=1e-9)
    np.testing.assert_allclose(factor.solve(right), inverse @ right, atol=1e-9)
    np.testing.assert_allclose(factor.inverse_diagonal(), inverse.diagonal(), rtol=1e-10)
    root = factor.correlate(np.eye(len(matrix)))
    np.testing.assert_allclose(root @ root.T, inverse, atol=1e-9)


@pytest.mark.parametrize("in_band", [False, True])
@pytest.mark.parametrize("columns", [0, 1, 3])
def test_whitened_columns_give_the_dense_quadratic_forms(in_band, columns):
    _, matrix, plan = factored(archipelago())
    values, right = matrix[plan.rows, plan.columns], np.random.default_rng(1).normal(size=(len(matrix), columns))
    log_det, half = band_whitened(Band(plan), values, right) if in_band else whitened(plan, values, right)
    assert log_det == pytest.approx(np.linalg.slogdet(matrix)[1], abs=1e-9)
    np.testing.assert_allclose(half.T @ half, right.T @ np.linalg.inv(matrix) @ right, rtol=1e-10)


def test_the_elimination_tree_and_the_counts_are_those_of_the_dense_factor():
    weights = archipelago()
    links = (weights > 0).astype(float)
    filled = np.tril(np.linalg.cholesky(np.diag(links.sum(axis=1).A1 + 1e-3) - links.toarray()), -1) != 0
    lower = sparse.tril(links, -1, format="coo")
    parents = _parents(lower)
    assert parents == np.where(filled.any(axis=0), filled.argmax(axis=0), len(filled)).tolist()
    assert _borders(lower, parents).tolist() == filled.sum(axis=0).tolist()


@pytest.mark.parametrize("rho", [-0.999, 0.4, 0.999])
def test_links_both_ways_give_the_determinant_from_a_smaller_factor(rho):
    weights = archipelago()
    wanted = 2 * np.linalg.slogdet(np.eye(520) - rho * weights.toarray())[1]
    assert SymmetricFilter.of(weights).log_det(rho, lambda: None) == pytest.approx(wanted, abs=1e-9)


def test_links_one_way_or_of_unequal_weight_do_not():
    for weight in (0.0, 2.0):
        links = Lattice(4, 4).links.tolil()
        links[0, 1] = weight
        assert SymmetricFilter.of(Neighbours(np.arange(16), links.tocsr()).standardised()) is None


def test_the_band_of_a_long_map_is_about_as_wide_as_its_short_side():
    links = Lattice(12, 40).links + sparse.identity(480)
    assert Band(Elimination.of(links.tocsr())).width <= 15


def test_a_factorisation_can_be_cancelled():
    def check():
        raise Cancelled

    with pytest.raises(Cancelled):
        factored(archipelago(), check)


@pytest.mark.parametrize("weights", [Lattice(5, 6).weights, archipelago()], ids=["spectral", "sparse"])
@pytest.mark.parametrize("rho", [-0.9, 0.0, 0.999])
@pytest.mark.parametrize("replicates", [3, 20])
def test_quadratic_forms_agree_with_the_dense_covariance(weights, rho, replicates):
    rng, size = np.random.default_rng(2), weights.shape[0]
    precision = rng.uniform(1, 9, size) * (rng.random(size) < 0.7)
    x, y, sampled = rng.normal(size=(size, 2)), rng.normal(size=(size, replicates)), precision > 0
    found = Sar(weights).products(np.array([0.01, 2.0]), rho, precision, x, y)
    for index, ratio in enumerate([0.01, 2.0]):
        h = ratio * sar_covariance(weights, rho)[np.ix_(sampled, sampled)] + np.diag(1 / precision[sampled])
        solved = linalg.solve(h, np.hstack([x, y])[sampled])
        assert found.log_det[index] == pytest.approx(np.linalg.slogdet(h * precision[sampled])[1], abs=1e-6)
        np.testing.assert_allclose(found.xx[index], x[sampled].T @ solved[:, :2], atol=1e-6)
        np.testing.assert_allclose(found.xy[index], x[sampled].T @ solved[:, 2:], atol=1e-6)
        np.testing.assert_allclose(found.yy[index], np.sum(y[sampled] * solved[:, 2:], axis=0), atol=1e-6)
