import base64
import io
import random
import re

import pytest
from PIL import Image

from grader.printing.typesetting.blocks import block_rows
from grader.printing.typesetting.pdf import Document, Faults
from grader.printing.typesetting.text import Style
from grader.rendering.html import blocks_html
from grader.rendering.text import blocks_text
from problem_bank.authoring import TemplateError, from_json, generate, picture, template, to_json
from problem_bank.authoring.pictures import with_picture_data, without_picture_data
from problem_bank.units import m


def saved(image, kind, **options):
    image.save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def opened(kept):
    return Image.open(io.BytesIO(base64.b64decode(kept.data)))


def showing(content):
    @template("mine.rig", title="Rig")
    def rig(q):
        q.show(content)
        q.ask("a", 2 * m, m, "Length")

    return generate(rig, 1)


RED = saved(Image.new("RGB", (40, 20), "red"), "PNG")


def test_a_photograph_is_turned_upright_and_loses_its_metadata():
    exif = Image.Exif()
    exif[0x0112], exif[0x013B] = 6, "A. Photographer"  # turn clockwise; the artist
    kept = picture(saved(Image.new("RGB", (2800, 700)), "JPEG", exif=exif, comment="Photographer"), "A rig")
    assert (kept.width, kept.height) == opened(kept).size == (350, 1400)
    assert b"Photographer" not in base64.b64decode(kept.data)


@pytest.mark.parametrize(
    ("mode", "colour", "seen"), [("RGBA", (0, 0, 0, 0), 255), ("I;16", 257 * 100, 100), ("1", 0, 0)]
)
def test_colours_survive(mode, colour, seen):
    assert opened(picture(saved(Image.new(mode, (4, 4), colour), "PNG"), "x")).getpixel((1, 1)) == (seen,) * 3


def test_noise_is_kept_within_the_size():
    noise = Image.frombytes("RGB", (900, 900), random.Random(1).randbytes(3 * 900 * 900))
    assert len(base64.b64decode(picture(saved(noise, "PNG"), "Noise").data)) <= 250_000


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (saved(Image.new("RGB", (4, 4)), "GIF"), "not a PNG or a JPEG"),
        (RED[:50], "damaged"),
        (RED + bytes(8_000_000), "over 8 MB"),
        (saved(Image.new("1", (6000, 6000)), "PNG"), "million pixels"),
    ],
    ids=["gif", "cut", "bytes", "pixels"],
)
def test_a_bad_picture_is_refused(data, cause):
    with pytest.raises(TemplateError, match=cause):
        picture(data, "x")


def test_a_path_is_not_printed_as_text(tmp_path):
    for path in ("figures/rig.png", tmp_path / "rig.JPG"):
        with pytest.raises(TemplateError, match=r"use picture\("):
            showing(path)


def test_it_is_stored_whole_or_apart_and_shown(tmp_path):
    (tmp_path / "rig.png").write_bytes(RED)
    variant = showing(picture(tmp_path / "rig.png", 'A "red" <rig>'))
    assert from_json(to_json(variant)) == variant
    bare, data = without_picture_data(variant)
    assert variant.statement[0].data not in to_json(bare)
    assert with_picture_data(from_json(to_json(bare)), data) == variant
    assert 'alt="A &quot;red&quot; &lt;rig&gt;"' in blocks_html(variant.statement)
    assert blocks_text(variant.statement) == '[Picture: A "red" <rig>]'


def test_a_pdf_holds_it_once_and_every_page_can_draw_it():
    (row,) = block_rows(picture(RED, "A rig"), Style(11), 400)
    document = Document(file := io.BytesIO(), (400, 400), "Rig", Faults())
    document.add_pages([row.box] * 3, "Rig")
    document.save()
    assert file.getvalue().count(b"/Subtype /Image") == 1
    assert len(re.findall(rb"/FormXob\.picture0 \d+ 0 R", file.getvalue())) == 3
