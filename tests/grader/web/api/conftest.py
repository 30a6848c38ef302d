import pytest

from tests.grader.web.api.program import Program


@pytest.fixture
def ada(app, site, student):
    return Program(app, site, student.user)


@pytest.fixture
def staff(app, site, room):
    return Program(app, site, room.instructor)
