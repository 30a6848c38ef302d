"""Where everything is kept: SQLite by default, or PostgreSQL. It holds no course rule.

tables         the schema, as SQLAlchemy Core tables
column_types   ids, text, JSON and times that behave alike on both databases
database       the engine, and transactions for reading and for writing
postgresql     connections that suit a pooler, and never wait for ever
schema         bringing a database up to this release
backup         everything into one file, and back into either database
"""

from grader.store.database import Database, StoreUnavailable
from grader.store.schema import open_database

__all__ = ["Database", "StoreUnavailable", "open_database"]
