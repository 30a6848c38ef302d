"""Bring pictures and problem files in, and take them out. A problem with a picture travels as a ZIP file."""

import base64
import io
import re
import zipfile
import zlib
from contextlib import suppress
from pathlib import PurePosixPath

from grader.courses.core.access import Right, User, require
from grader.courses.core.errors import Refused
from grader.courses.core.pictures import find_pictures, store_upload
from grader.courses.core.site import Site
from grader.courses.problems.editing import Saved, add_copy, get_problem
from grader.courses.records.own_problems import Source
from problem_bank.authoring import pictures
from problem_bank.authoring.variant import Picture
from problem_bank.problem_files import ProblemFileError, decoded, problem_mapping, problem_text

_ENDINGS = {"image/png": ".png", "image/jpeg": ".jpg"}


def upload_picture(site: Site, user: User, course_id: int, file: bytes) -> str:
    """Store a PNG or JPEG, and give the digest for a `Source`."""
    with site.database.reading() as connection:
        require(connection, user, course_id, Right.MANAGE)
    try:
        picture = pictures.picture(file, "upload")
    except pictures.PictureError as error:
        raise Refused(f"T{str(error)[1:]}.") from error
    with site.database.writing() as connection:
        store_upload(connection, picture, site.now())
    return picture.digest


def get_picture(site: Site, user: User, course_id: int, digest: str) -> Picture | None:
    with site.database.reading() as connection:
        require(connection, user, course_id, Right.MANAGE)
        return find_pictures(connection, [digest]).get(digest)


def import_problem(site: Site, user: User, course_id: int, file: bytes, picture: bytes = b"") -> Saved:
    """Add a problem file with any picture, or a ZIP file of the two. A faulty problem becomes a draft."""
    with site.database.reading() as connection:
        require(connection, user, course_id, Right.MANAGE)
    if file.startswith(b"PK\3\4"):
        file, packed = _unpacked(file)
        picture = picture or packed
    try:
        text = decoded(file)
    except ProblemFileError as error:
        raise Refused(str(error)) from error
    if "\0" in text or not text.strip():
        raise Refused("That is not a problem file. Choose a .toml file, or a .zip that was exported.")
    digest = upload_picture(site, user, course_id, picture) if picture else None
    return add_copy(site, user, course_id, Source(text, digest))


def export_problem(site: Site, user: User, problem_id: int) -> tuple[str, bytes]:
    """The name and bytes of the version in use, or else the draft. Unpacked, it suits a templates folder."""
    problem = get_problem(site, user, problem_id).problem
    source, stem = problem.in_use or problem.latest, (problem.template_id or "draft").rpartition(".")[2]
    picture = get_picture(site, user, problem.course_id, source.picture) if source.picture else None
    if picture is None:
        return f"{stem}.toml", source.text.encode()
    text, name = _naming(source.text, stem + _ENDINGS[picture.media_type])
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr(f"{stem}.toml", text)
        archive.writestr(name, base64.b64decode(picture.data))
    return f"{stem}.zip", packed.getvalue()


def _naming(text: str, name: str) -> tuple[str, str]:
    """`text`, naming a picture beside it, and that name. Its own is kept if it is a plain one."""
    with suppress(ProblemFileError):
        mapping = problem_mapping(text)
        if "picture" not in mapping:
            return f'picture = "{name}"\n{text}', name
        if not re.fullmatch(r"(?i)\w[\w .-]*\.(png|jpe?g)", str(mapping["picture"])):
            return problem_text(mapping | {"picture": name}), name
        name = mapping["picture"]
    return text, name


def _unpacked(file: bytes) -> tuple[bytes, bytes]:
    """The one problem file of an archive, and its one picture or nothing. Neither is read past its limit."""

    def only(archive: zipfile.ZipFile, what: str, *endings: str) -> bytes:
        paths = {name: PurePosixPath(name.lower()) for name in archive.namelist()}
        names = [name for name, path in paths.items() if path.suffix in endings and path.name[0] != "."]
        if len(names) > 1:
            raise Refused(f"The ZIP file has more than one {what}. Import one problem at a time.")
        for name in names:
            if archive.getinfo(name).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise NotImplementedError  # the other kinds are unpacked without a bound
            with archive.open(name) as member:
                return member.read(pictures.MAX_BYTES + 1)
        return b""

    try:
        with zipfile.ZipFile(io.BytesIO(file)) as archive:
            return only(archive, "problem file", ".toml"), only(archive, "picture", ".png", ".jpg", ".jpeg")
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, ValueError, OSError) as error:
        raise Refused("The ZIP file cannot be opened. Unpack it, and choose the files in it.") from error
