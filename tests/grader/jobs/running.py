"""Print jobs for tests: order one, and run it in this process."""

import io
import threading

import pypdfium2
import zxingcpp

from grader.courses.paper import print_jobs, print_runs
from grader.courses.paper.print_jobs import PrintOrder
from grader.jobs.print_job import run_job

LINK = "https://loadpath.example.edu/p/"


def ordered(room, quiz, **order):
    return print_jobs.order_print(room.site, room.instructor, quiz.id, PrintOrder(LINK, **order))


def run_all(site):
    while job_id := print_runs.sweep(site):
        run_job(site, job_id, threading.Event())


def downloaded(room, job_id, name, site=None):
    size, pieces = print_jobs.printed_file(site or room.site, room.instructor, job_id, name)
    data = b"".join(pieces)
    assert len(data) == size
    return data


def scanned(pdf, page=0):
    """What a phone would read from the page's QR code."""
    image = pypdfium2.PdfDocument(io.BytesIO(pdf))[page].render(scale=150 / 72).to_pil()
    [found] = zxingcpp.read_barcodes(image)
    return found.text
