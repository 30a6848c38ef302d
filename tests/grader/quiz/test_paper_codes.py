import re
from itertools import combinations

import pytest

from grader.quiz.paper_codes import new_code, read_code

ALPHABET = "0123456789ACDEFGHJKMNPQRTVWXY"
CODES = [new_code("quiz", number) for number in range(3000)]


def test_codes_are_short_repeatable_and_distinct():
    assert all(re.fullmatch(f"[A-Y][{ALPHABET}]{{3}}-[{ALPHABET}]{{4}}", code) for code in CODES)
    assert new_code("quiz", 7) == CODES[7]
    assert len(set(CODES)) == len(CODES)


def test_reading_forgives_case_spacing_and_look_alikes():
    for code in CODES[:200]:
        sloppy = code.translate(str.maketrans("01258V", "Olzsbu")).lower().replace("-", " – ")
        assert read_code(f" {sloppy}\n") == read_code(code.replace("-", "")) == code


def test_any_one_wrong_character_or_swap_is_caught():
    for code in (code.replace("-", "") for code in CODES[:30]):
        wrong = {code[:i] + other + code[i + 1 :] for i in range(8) for other in ALPHABET}
        for i, j in combinations(range(8), 2):
            wrong.add(code[:i] + code[j] + code[i + 1 : j] + code[i] + code[j + 1 :])
        for typed in wrong - {code}:
            with pytest.raises(ValueError, match="not a paper code"):
                read_code(typed)


@pytest.mark.parametrize("typed", ["", "K7QM", "K7QM-2XD4-9", "ЖЖЖЖ-ЖЖЖЖ"])
def test_other_text_is_refused(typed):
    with pytest.raises(ValueError, match="8 letters and digits"):
        read_code(typed)
