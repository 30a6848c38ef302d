"""A few seeds of every template through every check. `loadpath check --seeds 1000` is the full sweep."""

from pathlib import Path

import pytest

from grader.checking import check_template
from problem_bank.authoring import registry

TEMPLATES = registry().all()


@pytest.mark.parametrize("template", TEMPLATES, ids=lambda template: template.id)
def test_no_faults(template):
    assert check_template(template, seeds=4).faults == []


def test_every_template_is_tagged_and_has_a_test_of_its_own():
    tests = "".join(path.read_text(encoding="utf-8") for path in Path(__file__).parent.rglob("test_*.py"))
    assert [template.id for template in TEMPLATES if f'"{template.id}"' not in tests] == []
    assert [template.id for template in TEMPLATES if not template.courses] == []
