import pytest

from grader.web import create_app
from tests.grader.web.client import Client


@pytest.fixture
def app(site):
    app = create_app(site)
    app.test_client_class = Client
    return app


@pytest.fixture
def stranger(app):
    """A client that is not signed in."""
    return app.test_client()


@pytest.fixture
def client_for(app):
    """`client_for("ada")` is a client signed in by that name."""
    return lambda login: app.test_client().signed_in(login)


@pytest.fixture
def instructor_client(room, client_for):
    return client_for("instructor")


@pytest.fixture
def student(room):
    return room.add("Ada")


@pytest.fixture
def student_client(student, client_for):
    return client_for("ada")
