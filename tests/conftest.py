import os

from hypothesis import settings

# Small matrices gain nothing from threads, and parallel workers would fight over the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile("loadpath", derandomize=True, deadline=None, database=None)
settings.load_profile("loadpath")
