"""The pages for a course's own problems. Their HTML is in templates/problems/.

listing    the course's problems; import, export, copy and delete
editor     write one, with a preview
boxes      between a problem file and the boxes of the editor's form
"""

from flask import Blueprint

blueprint = Blueprint("problems", __name__)

from grader.web.problems import editor, listing  # noqa: E402, F401  (they add their routes)
