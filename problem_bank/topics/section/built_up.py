"""Sections made of plates."""

from problem_bank.authoring import BOTH_COURSES, Problem, template
from problem_bank.figures.sections import section_figure
from problem_bank.topics.shared.sections import ask_centroid, ask_second_moment, draw_built_up, work_boards


@template("section.built-up", title="Centroid and second moment of a built-up section", courses=BOTH_COURSES)
def built_up(q: Problem) -> None:
    shape, section = draw_built_up(q)
    q.say(f"A steel girder is welded from plates. Its {shape} section is shown. Ignore the welds.")
    q.show(section_figure(section))

    boards = work_boards(q, section)
    y_bar = ask_centroid(q, section, boards)
    ask_second_moment(q, section, boards, y_bar)
