"""The compiled inner loops: numbering features, and follow-the-regularised-leader descent."""

from typing import Any

import numpy as np
from numba import njit

Array = Any  # numba infers the types of arrays, and lets a variable change its own

Settings = tuple[float, float, float]  # the rate, L1 and L2

NEGLIGIBLE = 0.002  # a smaller error changes no weight


@njit(cache=True)
def number_combinations(values: Array, places: Array) -> tuple[Array, Array]:
    """Give each distinct combination of some columns a number, in the order of first use.

    Returns the number of each row, and the first row of each number.
    """
    size = 1 << int(np.log2(2 * len(values)) + 1)
    keys, numbers = np.zeros(size, np.uint64), np.zeros(size, np.int32)
    found, firsts, count = np.empty(len(values), np.int32), np.empty(len(values), np.int32), 0
    for row in range(len(values)):
        key = np.uint64(1)
        for place in places:
            key = (key + np.uint64(values[row, place])) * np.uint64(0x9E3779B97F4A7C15)
            key ^= key >> np.uint64(29)
        key |= np.uint64(1 << 63)
        slot = np.int64(key & np.uint64(size - 1))
        while keys[slot] != 0 and keys[slot] != key:
            slot = (slot + 1) & (size - 1)
        if keys[slot] == 0:
            keys[slot], numbers[slot], firsts[count] = key, count, row
            count += 1
        found[row] = numbers[slot]
    return found, firsts[:count]


@njit(cache=True, inline="always", fastmath=True)
def _step(
    weights: Array, state: Array, feature: int, column: int, gradient: float, settings: Settings
) -> None:
    rate, l1, l2 = settings
    squares = state[feature, column, 1]
    root = np.sqrt(squares + gradient * gradient)
    total = state[feature, column, 0] + gradient
    total -= (root - np.sqrt(squares)) / rate * weights[feature, column]
    state[feature, column, 0], state[feature, column, 1] = total, root * root
    excess = max(abs(total) - l1, 0.0)
    weights[feature, column] = -np.sign(total) * excess / (root / rate + l2)


@njit(cache=True, fastmath=True)
def descend(
    features: Array, allowed: Array, right: Array, starts: Array, importance: Array, domains: Array,
    order: Array, shape: tuple[int, int], private: Array, own: int, settings: tuple[float, ...],
) -> Array:  # fmt: skip
    """Weights by feature and label; the last column is shared by all labels.

    A row of `features` is a candidate, and -1 is no feature. `allowed` and `right` are masks of its
    labels, and `own` is the mask of labels with a column of their own. In a domain d above 0,
    feature f also has the correction `private[d - 1, f]`.
    """
    weights = np.zeros(shape, np.float32)
    state = np.zeros((shape[0], shape[1], 2), np.float32)
    shared = shape[1] - 1
    rate, l1, l2, private_l2 = settings
    common, strict = (rate, l1, l2), (rate, l1, private_l2)
    most = np.max(starts[1:] - starts[:-1])
    scores, sums = np.zeros((most, 32), np.float32), np.zeros(shape[1], np.float32)
    for decision in order:
        first, last, domain = starts[decision], starts[decision + 1], domains[decision]
        top = -1e9
        for row in range(first, last):
            sums[:] = 0
            for feature in features[row]:
                if feature >= 0:
                    for column in range(shape[1]):
                        sums[column] += weights[feature, column]
                    if domain and private[domain - 1, feature] >= 0:
                        for column in range(shape[1]):
                            sums[column] += weights[private[domain - 1, feature], column]
            for label in range(shared + 1):
                if allowed[row] >> label & 1:
                    score = sums[shared] + (sums[label] if own >> label & 1 else 0)
                    scores[row - first, label] = score
                    top = max(top, score)
        total = good = 0.0
        for row in range(first, last):
            for label in range(shared + 1):
                if allowed[row] >> label & 1:
                    share = np.exp(max(scores[row - first, label] - top, -30.0))
                    scores[row - first, label] = share
                    total += share
                    good += share * (right[row] >> label & 1)
        for row in range(first, last):
            sums[:] = 0
            for label in range(shared + 1):
                if allowed[row] >> label & 1:
                    share = scores[row - first, label] * importance[decision]
                    error = share / total - share / good * (right[row] >> label & 1)
                    sums[shared] += error
                    if own >> label & 1:
                        sums[label] = error
            for column in range(shape[1]):
                if abs(sums[column]) > NEGLIGIBLE:
                    for feature in features[row]:
                        if feature >= 0:
                            _step(weights, state, feature, column, sums[column], common)
                            if domain and private[domain - 1, feature] >= 0:
                                corrected = private[domain - 1, feature]
                                _step(weights, state, corrected, column, sums[column], strict)
    return weights
