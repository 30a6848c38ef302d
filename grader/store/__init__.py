"""The database: SQLite by default, or PostgreSQL. No course rule is here.

tables         the schema, as SQLAlchemy Core tables
column_types   ids, text, JSON and times that behave alike on both databases
database       the engine, and transactions for reading and for writing
postgresql     connections that work behind a pooler, and time out
schema         opening a database, and migrating it
backup         back up to one file, and restore into either database
"""

from grader.store.database import Database, StoreUnavailable
from grader.store.schema import open_database

__all__ = ["Database", "StoreUnavailable", "open_database"]
