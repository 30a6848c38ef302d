"""Long work, done outside the web process. See "From the service" in docs/printing.md.

queue         the huey queue, in SQLite or PostgreSQL: `announce` a job that was ordered
worker        the worker's loop
exporting     one run of a print job
supervision   keep a worker process alive beside the server
"""
