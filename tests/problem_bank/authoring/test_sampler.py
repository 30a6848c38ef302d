import hashlib
from collections import Counter

import pytest

from problem_bank.authoring.sampler import Sampler, multiples, steps


def test_a_draw_is_the_documented_hash():
    digest = hashlib.sha256(b"buckling.euler-strut\n7\n0\nb\n0").hexdigest()
    assert Sampler("buckling.euler-strut", 7, 0).below(1000, "b") == int(digest, 16) % 1000


def test_golden_draws():
    """If these change, every printed quiz changes under its seed."""
    sampler = Sampler("golden", 1)
    assert [sampler.below(1000, name) for name in "abcd"] == [61, 284, 18, 408]
    assert "".join(sampler.shuffled("ABCDEF", "order")) == "FDAEBC"


def test_draws_and_shuffles_are_even():
    orders = Counter("".join(Sampler(seed).shuffled("abc", "order")) for seed in range(6000))
    assert len(orders) == 6
    assert sum((count - 1000) ** 2 / 1000 for count in orders.values()) < 20.5  # χ², 5 degrees, p = 0.001


def test_ranges_include_their_ends_and_have_no_tails():
    assert steps(1.5, 2.1, 0.2) == (1.5, 1.7, 1.9, 2.1)
    assert multiples(0.1, 0.1 + 0.2, 0.55) == (0.3, 0.4, 0.5)
    assert steps(3, 2) == multiples(5, 11, 14) == ()
    with pytest.raises(ValueError, match="must be positive"):
        steps(1, 2, 0)
