"""Print six-question papers for a class, with compact keys, through `loadpath print`.

Each run is a fresh process, timed from start to exit, so dealing the variants is included.
"""

import io
import subprocess
import sys
import tempfile
import textwrap
import time
from pathlib import Path
from typing import NamedTuple

import pypdfium2
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

import grader
from problem_bank.authoring import generate, registry
from problem_bank.figures.primitives import Disc, Figure, Label
from tests.benchmarks.timing import Row

TEMPLATES = (
    "buckling.euler-strut",
    "cable.suspension-bridge",
    "section.built-up",
    "truss.method-of-sections",
    "beam.flexural-stress",
    "concrete.cracked-stresses",
)
LINES = textwrap.wrap("A steel bar is pinned at both ends, and carries an axial load. " * 40, 95)


class Run(NamedTuple):
    seconds: float
    megabytes: float
    pages: int


def printed(students):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        questions = "".join(f'[[questions]]\ntemplate = "{template}"\n' for template in TEMPLATES)
        (folder / "quiz.toml").write_text(f'title = "Final exam"\nminutes = 150\n{questions}')
        names = "".join(f"{1000000 + number},Sample Student {number}\n" for number in range(students))
        (folder / "class.csv").write_text(f"Student ID,Name\n{names}")
        command = ["print", folder / "quiz.toml", "--roster", folder / "class.csv", "--out", folder]
        start = time.perf_counter()
        child = subprocess.Popen([sys.executable, "-m", "grader.cli", *command], stdout=subprocess.DEVNULL)
        peak = 0.0
        while child.poll() is None:
            peak = max(peak, megabytes(child.pid))
            time.sleep(0.25)
        seconds = time.perf_counter() - start
        if child.returncode:
            raise AssertionError("loadpath print failed")
        pages = sum(len(pypdfium2.PdfDocument(path.read_bytes())) for path in folder.glob("*.pdf"))
    return Run(seconds, peak, pages)


def megabytes(pid):
    """The resident memory of a process and its workers."""
    table = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,rss="], text=True).splitlines()
    processes = [[int(cell) for cell in line.split()] for line in table]
    return sum(size for own, parent, size in processes if pid in (own, parent)) * 1024 / 1e6


def bare_page_seconds(pages=500):
    """Ready-broken lines in the same font, and the truss's figure, straight onto a canvas."""
    statement = generate(registry().get("truss.method-of-sections"), 1).statement
    figure = next(block for block in statement if isinstance(block, Figure))
    pdfmetrics.registerFont(TTFont("Bare", Path(grader.__file__).parent / "fonts/STIXTwoText-Regular.ttf"))
    start = time.perf_counter()
    canvas = Canvas(io.BytesIO())
    for _ in range(pages):
        canvas.setFont("Bare", 11)
        for index, line in enumerate(LINES):
            canvas.drawString(58, 780 - 14 * index, line)
        for shape in figure.shapes:
            if isinstance(shape, Label):
                canvas.drawCentredString(*shape.at, shape.text)
            elif isinstance(shape, Disc):
                canvas.circle(*shape.centre, shape.radius)
            else:
                path = canvas.beginPath()
                path.moveTo(*shape.points[0])
                for point in shape.points[1:]:
                    path.lineTo(*point)
                canvas.drawPath(path)
        canvas.showPage()
    canvas.save()
    return (time.perf_counter() - start) / pages


def rows():
    before, run, after = bare_page_seconds(), printed(300), bare_page_seconds()
    met = run.seconds < 60 and run.megabytes < 500
    name = f"300 papers and keys: {run.pages} pages, {run.megabytes:.0f} MB"
    yield Row(name, run.seconds, "the limit", 60, "under 60 s and 500 MB", met)

    page, bare = run.seconds / run.pages, (before + after) / 2
    yield Row("one of those pages", page, "a bare reportlab page", bare, "0.5× as fast", bare / page >= 0.5)

    large = printed(3000)
    each, each_of_300 = large.seconds / 3000, run.seconds / 300
    name = f"one paper of 3,000: {large.megabytes:.0f} MB in all"
    yield Row(name, each, "one of 300", each_of_300, "0.9× as fast", each_of_300 / each >= 0.9)
