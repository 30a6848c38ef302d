"""Paper exams, for staff. Their HTML is in templates/papers/.

print_jobs     order a print job, follow its progress, download its files
paper_entry    find a paper by its code, and type in its answers
answer_sheets  upload many papers' answers in one spreadsheet
"""

from flask import Blueprint

blueprint = Blueprint("papers", __name__)

from grader.web.papers import answer_sheets, paper_entry, print_jobs  # noqa: E402, F401  (they add routes)
