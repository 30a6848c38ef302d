"""Long jobs, done outside the web process. See "The worker" in docs/printing.md.

queue         the huey queue, in SQLite or PostgreSQL: `announce` a job that was ordered
worker        the worker's loop: print jobs, and issuing and collecting exams in between
print_job     one run of a print job
supervision   keep a worker process alive beside the server
"""
