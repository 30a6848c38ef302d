"""Paper exams, for staff. The pages are in templates/papers/.

printing    order an export, watch it, download it
entering    find a paper by its code, and type in its answers
sheets      many papers' answers in one spreadsheet
pages       what they share
"""

from flask import Blueprint

blueprint = Blueprint("papers", __name__)

from grader.web.papers import entering, printing, sheets  # noqa: E402, F401  (they add their routes)
