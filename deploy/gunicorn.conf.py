"""One web node, to stand behind nginx: gunicorn --config deploy/gunicorn.conf.py"""

import os
import sys

from grader.settings import Settings, SettingsError
from grader.store import StoreUnavailable, open_database

# The solver's matrices are tiny: threads would only fight the server's own.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

wsgi_app = "grader.web.wsgi:create()"
bind = "127.0.0.1:8000"
workers = int(os.environ.get("WEB_CONCURRENCY", "2"))  # one for each core
threads = 8
graceful_timeout = 30
accesslog = None  # addresses hold tokens; the app logs each request without them
control_socket_disable = True


def on_starting(server):
    """Migrate here, since a worker that takes long to start is killed."""
    try:
        open_database(Settings.from_environment()).close()
    except (SettingsError, StoreUnavailable) as error:
        sys.exit(f"Error: {error}")
