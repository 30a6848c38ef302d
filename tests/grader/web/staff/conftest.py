import pytest
from jinja2 import FileSystemBytecodeCache


@pytest.fixture(scope="session")
def _compiled_pages(tmp_path_factory):
    return FileSystemBytecodeCache(str(tmp_path_factory.mktemp("pages")))


@pytest.fixture
def app(app, _compiled_pages):
    """Each test has an app of its own, and would spend most of its time compiling the pages again."""
    app.jinja_env.bytecode_cache = _compiled_pages
    return app
