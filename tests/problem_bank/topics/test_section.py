from tests.problem_bank.topics.printed import printed
from tests.problem_bank.topics.strips import centroid_and_second_moment


def test_built_up():
    variants = printed("section.built-up", seeds=30)
    assert len({p.shape for p in variants}) == 6
    for p in variants:
        centroid, I = centroid_and_second_moment(p)
        p.has_keys(y_bar=centroid, I=I)
