import pytest

from tests.cli import loadpath
from tests.grader.class_lists.files import ROSTERS


def preview(*arguments):
    return loadpath("roster", "preview", *arguments)


@pytest.fixture
def unknown(tmp_path):
    path = tmp_path / "list.xlsx"  # The name is no guide to the format.
    path.write_bytes("Kód;Kdo\n007;Jiří Dvořák\n".encode("cp1250"))
    return path


def test_json():
    document = preview(ROSTERS / "canvas.csv", "--json").json
    first = document["students"][0]
    assert (first["id"], first["name"], first["email"]) == ("00123", "Zoé Lefèvre", "")
    assert [skipped["row"] for skipped in document["skipped"]] == [2, 3, 7]


def test_table():
    result = preview(ROSTERS / "typed.csv")
    assert "00123  Zoé Lefèvre    lefevrez@example.edu" in result.out
    assert "Skipped row 1" in result.out
    assert "cp1252 was guessed" in result.err


def test_a_conflict_is_flagged():
    result = preview(ROSTERS / "conflict.csv", "--json")
    assert (result.json["students"], result.json["conflicts"][0]["id"]) == ([], "00123")
    assert "00123" in result.err


def test_unknown_columns_say_what_to_do(unknown):
    assert "The columns are: Kód, Kdo. Name them with --column" in preview(unknown).error


def test_columns_and_encoding_can_be_named(unknown):
    result = preview(unknown, "--column", "id=kód", "--column", "name=2", "--encoding", "cp1250", "--json")
    [student] = result.json["students"]
    assert (student["id"], student["name"], result.err) == ("007", "Jiří Dvořák", "")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--column", "id"], "FIELD=HEADER"),
        (["--column", "id=1", "--column", "id=2"], "twice"),
        (["--column", "id=Number"], "No column is headed 'Number'"),
        (["--encoding", "klingon"], "not a text encoding"),
    ],
)
def test_bad_options(unknown, options, cause):
    assert cause in preview(unknown, *options).error


def test_a_missing_file(tmp_path):
    assert "none.csv" in preview(tmp_path / "none.csv").error
