"""`loadpath backup` and `loadpath restore`, from either database into either."""

import os
import shutil
import subprocess
import sys
import threading
from contextlib import closing
from dataclasses import replace
from itertools import product
from unittest import mock

import pytest
from sqlalchemy import insert, select

from grader.courses import open_site, quizzes
from grader.courses.auth import accounts, api_tokens
from grader.courses.delivery import exams
from grader.courses.paper import paper_entry, papers, print_jobs
from grader.jobs.print_job import run_job
from grader.store import Database, backup, open_database, schema
from grader.store.tables import REVISION, installation, metadata
from tests.cli import loadpath
from tests.deploy.databases import ENGINES, empty_database, environment_for, postgresql_server  # noqa: F401
from tests.grader.classroom import CARRIED, PASSWORD, RIGHT, Classroom
from tests.grader.conftest import CHEAP_HASHER
from tests.grader.own_problems import add, png

both = pytest.mark.parametrize("engine", ENGINES)

_LATER_REVISION = f"""
import sqlalchemy as sa
from alembic import op

revision, down_revision = "later", "{REVISION}"

def upgrade():
    op.execute("UPDATE courses SET title = 'Migrated ' || title")
    with op.batch_alter_table("quizzes", table_kwargs={{"sqlite_autoincrement": True}}) as quizzes:
        quizzes.alter_column("regrades", nullable=True)
"""


def run(settings, *arguments):
    with mock.patch.dict(os.environ, environment_for(settings)):
        return loadpath(*arguments)


def contents(settings):
    with closing(Database(settings)) as database, database.reading() as connection:
        return {
            table.name: connection.execute(select(table).order_by(*table.primary_key)).all()
            for table in metadata.sorted_tables
        }


@pytest.fixture
def new(empty_database):  # noqa: F811
    return empty_database


@pytest.fixture
def course(new, own_templates, clock):
    """`course(engine)` is a small course whose site is closed. Using it opens it again."""
    opened = []

    def make(engine):
        site = replace(open_site(new(engine)), now=clock, hasher=CHEAP_HASHER)
        opened.append(site)
        room = Classroom.set_up(site)
        room.submit(room.add("Zoë 张"), room.quiz(), CARRIED | {"F": "a\0b"})
        site.close()
        return room

    yield make
    for site in opened:
        site.close()


@pytest.fixture
def file(tmp_path):
    (tmp_path / "backups").mkdir()
    return tmp_path / "backups" / "a?b %41.backup"


@pytest.fixture
def made(course, file):
    """The settings of the course that `file` is a backup of."""
    settings = course("sqlite").site.settings
    assert run(settings, "backup", file).status == 0
    return settings


@pytest.fixture
def later_release(tmp_path, monkeypatch):
    """Call it to add a revision that changes data, and that has SQLite rebuild a table with dependants."""
    config_for, folder = schema.alembic_config, tmp_path / "migrations"

    def config(connection):
        made = config_for(connection)
        if not folder.exists():
            shutil.copytree(made.get_main_option("script_location"), folder)
            (folder / "versions" / "later.py").write_text(_LATER_REVISION)
        made.set_main_option("script_location", str(folder))
        return made

    def install():
        monkeypatch.setattr(schema, "alembic_config", config)
        monkeypatch.setattr(schema, "REVISION", "later")

    return install


@pytest.mark.parametrize("source, target", list(product(ENGINES, ENGINES)))
def test_everything_comes_back_and_work_goes_on(course, new, file, source, target):
    room, settings = course(source), new(target)
    site, teacher, ada, exam = room.site, room.instructor, room.add("Ada"), room.quiz("exam")
    room.submit(ada, exam, RIGHT)
    exams.hand_in(site, ada.user, exam.id)
    exams.collect(site, room.course_id)
    [paper] = papers.version_papers(site, teacher, exam.id, 1)
    paper_entry.enter_paper(site, teacher, paper.code, [CARRIED], room.add("Bo").member.id)
    api_tokens.create_token(site, teacher, "A script")
    job_id = print_jobs.order_print(site, teacher, exam.id, print_jobs.PrintOrder("/", versions=1))
    run_job(site, job_id, threading.Event())
    add(room, picture=png())
    own = room.quiz(questions=["mine.tie"])
    deleted = room.quiz(publish=False)
    quizzes.delete_quiz(site, teacher, deleted.id)

    assert "Courses: 1, accounts: 4, submissions: 3." in run(site.settings, "backup", file).out
    assert os.name == "nt" or file.stat().st_mode & 0o777 == 0o600
    assert list(file.parent.iterdir()) == [file]
    assert "Courses: 1, accounts: 4, submissions: 3." in run(settings, "restore", file).out
    assert contents(settings) == contents(site.settings) and contents(settings)["exported_pieces"]

    with closing(open_site(settings)) as restored:
        room = replace(room, site=replace(restored, now=site.now, hasher=CHEAP_HASHER))
        assert accounts.session_user(room.site, ada.session) == ada.user
        assert accounts.sign_in(room.site, "ada", PASSWORD, address="").user == ada.user
        quiz, cy = room.quiz(), room.add("Cy")
        room.submit(cy, quiz, RIGHT)
        assert (quiz.id, room.grade(cy, quiz), room.grade(ada, exam)) == (deleted.id + 1, 10, 10)
        assert room.open(cy, own).problem.statement[-1].data


@both
def test_a_backup_is_one_snapshot_and_holds_up_no_writer(course, new, file, monkeypatch, engine):
    room, last_id, added = course(engine), backup._last_id, []
    before = contents(room.site.settings)

    def with_a_write_after_each_table(*arguments):
        added.append(room.add(f"s{len(added)}"))
        return last_id(*arguments)

    with monkeypatch.context() as patch:
        patch.setattr(backup, "_last_id", with_a_write_after_each_table)
        backup.back_up(room.site.settings, file)
    run(target := new("sqlite"), "restore", file)
    assert len(added) > 10 and contents(target) == before


@both
def test_data_is_replaced_only_when_told_and_not_under_a_server(made, course, file, monkeypatch, engine):
    room = course(engine)
    newest, settings = room.quiz(), room.site.settings
    before = contents(settings)
    with monkeypatch.context() as patch:
        patch.setattr(backup, "_DISCONNECT_TIMEOUT", 0.1)
        assert "Stop every Loadpath server" in run(settings, "restore", file, "--replace").error
    room.site.close()
    assert "add --replace" in run(settings, "restore", file).error
    assert contents(settings) == before
    assert run(settings, "restore", file, "--replace").status == 0
    assert contents(settings) == contents(made)
    assert room.quiz().id == newest.id + 1


@both
def test_a_site_that_was_started_but_never_set_up_holds_no_data(made, new, file, engine):
    open_site(settings := new(engine)).close()
    assert run(settings, "restore", file).status == 0
    assert contents(settings) == contents(made)


@both
def test_a_restore_that_fails_halfway_changes_nothing(made, course, file, monkeypatch, engine):
    settings, copy = course(engine).site.settings, backup._copy
    before = contents(settings)

    def copy_then_fail(source, target, tables):
        copy(source, target, tables)
        target.execute(insert(installation).values(id=1, secret="again"))

    monkeypatch.setattr(backup, "_copy", copy_then_fail)
    assert "Nothing was restored" in run(settings, "restore", file, "--replace").error
    assert contents(settings) == before


def test_a_spoilt_file_is_refused(made, file):
    before, data = contents(made), file.read_bytes()
    spoilt = {
        "cut short": [b"", data[:-1], data[:8192]],
        "damaged": [data[:4096] + data[8192:], data.replace(b"50.0", b"60.0")],
    }
    for message, versions in spoilt.items():
        for version in versions:
            file.write_bytes(version)
            assert message in run(made, "restore", file, "--replace").error
    assert contents(made) == before


@both
def test_a_later_release_backs_up_as_it_finds_and_migrates_as_it_restores(
    course, new, file, later_release, engine
):
    settings, target = course(engine).site.settings, new(engine)
    before = contents(settings)
    later_release()
    assert run(settings, "backup", file).status == 0
    assert contents(settings) == before
    assert run(target, "restore", file).status == 0
    open_database(settings).close()
    for after in (contents(target), contents(settings)):
        assert after["courses"][0].title == "Migrated Structures"
        assert after | {"courses": before["courses"]} == before


def test_a_backup_from_a_later_release_is_refused(made, new, file, later_release, monkeypatch):
    later_release()
    open_database(made).close()
    assert run(made, "backup", file).status == 0
    monkeypatch.undo()
    target = new("sqlite")
    assert "The backup is from a newer release" in run(target, "restore", file).error
    assert "The database is from a newer release" in run(made, "backup", file).error
    assert not target.sqlite_path.exists()


def test_a_failed_backup_leaves_the_last_one(made, file):
    resource = pytest.importorskip("resource")
    before = file.read_bytes()
    failed = subprocess.run(
        [sys.executable, "-B", "-m", "grader.cli", "backup", file],
        env=os.environ | environment_for(made),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000)),
        capture_output=True,
        text=True,
    )
    [line] = failed.stderr.splitlines()
    assert failed.returncode == 1 and "Cannot back up to" in line
    assert list(file.parent.iterdir()) == [file] and file.read_bytes() == before


def test_only_a_backup_is_overwritten(made, file):
    notes = file.with_name("notes.txt")
    notes.write_text("Week 1")
    assert "is not a backup" in run(made, "backup", notes).error
    assert "is a folder" in run(made, "backup", file.parent).error
    assert "No such file" in run(made, "backup", file.parent / "missing" / "file").error
    for ending in ("", "-wal"):
        assert "the database itself" in run(made, "backup", f"{made.sqlite_path}{ending}").error
    assert run(made, "backup", file).status == 0 and notes.read_text() == "Week 1"


@pytest.mark.parametrize(
    "engine, message", [("sqlite", "There is no data"), ("postgresql", "nothing to back")]
)
def test_the_wrong_database_is_not_backed_up(new, file, engine, message):
    assert message in run(new(engine), "backup", file).error
    assert not file.exists()


def test_a_ruined_database_is_named_and_left(made, file):
    made.sqlite_path.write_text("ruined " * 1000)
    assert "loadpath.db: file is not a database" in run(made, "restore", file, "--replace").error
    assert made.sqlite_path.read_text().startswith("ruined")


def test_a_backup_comes_through_a_pipe(made, new, file):
    target = new("sqlite")
    command = [sys.executable, "-m", "grader.cli", "restore", "-"]
    subprocess.run(command, env=os.environ | environment_for(target), input=file.read_bytes(), check=True)
    assert contents(target) == contents(made)
