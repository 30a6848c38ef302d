"""A course's own problem, whose answers can be worked in the head: 200 mm² and 150 MPa."""

import io

from PIL import Image

from grader.courses.problems import editing, transfer
from grader.courses.records.own_problems import Source

TIE = """\
# A comment of the author's.
id = "mine.tie"
title = "A tie"
statement = "A tie, {b} by {h} and {L} long, carries {T}."
aid = "The stress is $T/A$."
picture_description = "A tie, pulled at both ends."

[givens]
b = { value = 10, unit = "mm" }
h = { value = 20, unit = "mm" }
T = { value = 30, unit = "kN" }
L = { from = 100, to = 999, unit = "mm" }

[[steps]]
name = "A"
formula = "b * h"
unit = "mm^2"
ask = "Area"

[[steps]]
name = "sigma"
formula = "T / A"
unit = "MPa"
ask = "Stress"
"""


def png(colour="red"):
    Image.new("RGB", (40, 30), colour).save(file := io.BytesIO(), "PNG")
    return file.getvalue()


def add(room, text=TIE, problem_id=None, picture=None, **options):
    acting = (room.site, room.instructor, room.course_id)
    digest = picture and transfer.upload_picture(*acting, picture)
    return editing.save_problem(*acting, Source(text, digest), problem_id, **options)
