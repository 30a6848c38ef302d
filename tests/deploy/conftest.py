from tests.deploy.databases import empty_database, postgresql_server  # noqa: F401
from tests.grader.conftest import own_templates  # noqa: F401
