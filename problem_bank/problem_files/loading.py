"""A template from the text of a problem file, or from the file and the picture beside it."""

from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path

from problem_bank.authoring import pictures
from problem_bank.authoring.declaration import Template
from problem_bank.authoring.variant import Picture
from problem_bank.problem_files.document import decoded, problem_mapping
from problem_bank.problem_files.errors import Fault, ProblemFileError
from problem_bank.problem_files.limits import MAX_FILE_BYTES
from problem_bank.problem_files.model import ProblemFile
from problem_bank.problem_files.reading import read_problem
from problem_bank.problem_files.running import run


def load_problem(text: str, picture: bytes | Picture | None = None) -> Template:
    """Raises ProblemFileError. It reads no file: `picture` is the one that the text names, or describes."""
    problem = _read(text)
    if picture is None:
        if problem.picture:
            raise ProblemFileError(Fault("picture", f"The picture {problem.picture} was not supplied."))
        return for_replay(text)
    if not problem.picture_description.pieces:
        raise ProblemFileError(
            Fault("picture_description", "Describe the picture, for students who cannot see it.")
        )
    try:
        kept = picture if isinstance(picture, Picture) else pictures.picture(picture, "picture")
    except pictures.PictureError as error:
        raise ProblemFileError(Fault("picture", f"T{str(error)[1:]}.")) from None
    return replace(for_replay(text), body=partial(run, problem, kept))


def load_file(path: Path) -> Template | None:
    """None for some other TOML file, such as a quiz. Raises ProblemFileError.

    Nothing outside the file's folder is read, by a link or otherwise.
    """
    text = decoded(_beside(path, path.name, "", 2 * MAX_FILE_BYTES))
    if not problem_mapping(text).keys() & {"statement", "givens", "steps"}:
        return None
    name = _read(text).picture
    picture = _beside(path, name, "picture", pictures.MAX_BYTES) if name else None
    return replace(load_problem(text, picture), path=path)


@lru_cache(maxsize=256)
def for_replay(text: str) -> Template:
    """Without its picture, on which no key depends."""
    problem = _read(text, is_stored=True)
    body = partial(run, problem, None)
    return Template(
        problem.id, problem.title, problem.courses, problem.difficulty, body, text, Path(problem.id)
    )


@lru_cache(maxsize=16)
def _read(text: str, *, is_stored: bool = False) -> ProblemFile:
    return read_problem(problem_mapping(text), is_stored=is_stored)


def _beside(file: Path, name: str, key: str, limit: int) -> bytes:
    """At most one byte more than `limit`, which is enough to refuse it."""
    try:
        folder = file.parent.resolve()
        path = (folder / name).resolve()
        if not path.is_relative_to(folder):
            raise ProblemFileError(Fault(key, f"{name} leads outside the problem's folder."))
        if not path.is_file():
            raise ProblemFileError(Fault(key, f"There is no file {name} in the problem's folder."))
        with path.open("rb") as opened:
            return opened.read(limit + 1)
    except (OSError, RuntimeError) as error:  # a loop of links is a RuntimeError
        raise ProblemFileError(Fault(key, f"{name} cannot be read: {error}")) from None
