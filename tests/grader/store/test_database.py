import sqlite3
from contextlib import closing
from datetime import datetime, timedelta, timezone

import pytest
from sqlalchemy import event, exc, func, insert, select, text, update

from grader.settings import Settings
from grader.store import Database, StoreUnavailable, open_database
from grader.store.tables import courses, imports, installation, members
from tests.grader.classroom import together

COURSE = {"title": "Structures", "time_zone": "UTC"}


def _courses(database):
    with database.reading() as connection:
        return connection.scalar(select(func.count()).select_from(courses))


def test_an_old_sqlite_is_refused_in_one_line(tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    monkeypatch.setattr(sqlite3, "sqlite_version", "3.34.1")
    with pytest.raises(StoreUnavailable, match=r"^.*SQLite 3\.35 or later.* 3\.34\.1.*$"):
        open_database(Settings(tmp_path / "home"))
    assert not (tmp_path / "home").exists()


def test_commits_are_durable(site):
    with site.database.reading() as connection:
        if site.database.is_sqlite:
            asked = {"PRAGMA journal_mode": "wal", "PRAGMA synchronous": 2}
        else:
            asked = {"SHOW synchronous_commit": "on"}
        assert {question: connection.scalar(text(question)) for question in asked} == asked


def test_foreign_keys_hold_and_a_failed_transaction_leaves_nothing(site):
    with pytest.raises(exc.IntegrityError), site.database.writing() as connection:
        connection.execute(insert(courses), COURSE)
        connection.execute(insert(members), {"course_id": 99, "role": "student", "name": "Nobody"})
    assert _courses(site.database) == 0


def test_awkward_values_behave_alike(site):
    moment = datetime(2027, 1, 1, 0, 30, 0, 123456, timezone(timedelta(hours=5)))
    with site.database.writing() as connection:
        connection.execute(insert(courses), {**COURSE, "title": "a\0b\ud800"})
        row = {"course_id": 1, "students": ["a\0b"], "system": "", "fingerprint": "", "created_at": moment}
        connection.execute(insert(imports), row)
        assert connection.scalar(select(courses.c.title)) == "a\ufffdb\ufffd"
        assert connection.scalar(select(imports.c.students)) == ["a\0b"]
        assert (
            connection.scalar(select(imports.c.created_at)).isoformat() == "2026-12-31T19:30:00.123456+00:00"
        )
        assert connection.scalar(select(members.c.id).where(members.c.course_id == 10**30)) is None


def test_writers_on_two_nodes_lose_no_update(site, other_node):
    def append(node):
        for _ in range(10):
            with node.database.writing() as connection:
                secret = connection.scalar(select(installation.c.secret).with_for_update())
                connection.execute(update(installation).values(secret=secret + "x"))

    assert together(*(lambda node=node: append(node) for node in [site, other_node] * 3)) == [None] * 6
    with site.database.reading() as connection:
        assert connection.scalar(select(installation.c.secret)) == site.secret + "x" * 60


def test_a_reader_keeps_one_snapshot(site):
    with site.database.reading() as reader:
        assert reader.scalar(select(courses.c.id)) is None
        with site.database.writing() as writer:
            writer.execute(insert(courses), COURSE)
        assert reader.scalar(select(courses.c.id)) is None


def test_a_locked_database_is_unavailable_to_writers_only(site):
    with closing(Database(site.settings, patience=0.05)) as impatient, site.database.writing() as holder:
        holder.execute(update(installation).values(secret="held"))
        with pytest.raises(StoreUnavailable, match="Try again"), impatient.writing() as connection:
            connection.execute(update(installation).values(secret="mine"))
        assert _courses(impatient) == 0


def test_a_full_database_says_so(site):
    with pytest.raises(StoreUnavailable, match="out of space"), site.database.writing() as connection:
        if site.database.is_sqlite:
            connection.execute(text("PRAGMA max_page_count = 1"))
        else:
            connection.execute(text("DO $$ BEGIN RAISE disk_full; END $$"))
        connection.execute(insert(courses), {**COURSE, "title": "x" * 10**6})
    assert _courses(site.database) == 0


def test_a_dropped_connection_is_unavailable_and_the_next_works(site):
    if site.database.is_sqlite:
        pytest.skip("SQLite has no server to restart")
    with pytest.raises(StoreUnavailable), site.database.writing() as connection:
        connection.execute(insert(courses), COURSE)
        connection.execute(text("SELECT pg_terminate_backend(pg_backend_pid())"))
    assert _courses(site.database) == 0


def test_a_connection_dropped_just_after_its_ping_is_unavailable(site):
    if site.database.is_sqlite:
        pytest.skip("SQLite has no server to restart")

    def drop(driver, *_):
        with closing(Database(site.settings)) as other, other.reading() as connection:
            connection.execute(select(func.pg_terminate_backend(driver.info.backend_pid, 5000)))

    for transaction in (site.database.reading, site.database.writing):
        event.listen(site.database.engine, "checkout", lambda *given: drop(*given), once=True)
        with pytest.raises(StoreUnavailable), transaction():
            pass
        assert _courses(site.database) == 0


def test_an_empty_snapshot_leaves_nothing_for_the_next_writer(site):
    with site.database.reading():
        pass
    with site.database.writing() as connection:
        if not site.database.is_sqlite:
            assert connection.scalar(text("SHOW transaction_isolation")) == "read committed"
        connection.execute(insert(courses), COURSE)
    assert _courses(site.database) == 1
