"""Edit the list of a quiz's questions one step at a time. `quizzes.save_quiz` says what is allowed."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from grader.courses.core.access import User
from grader.courses.core.errors import Refused
from grader.courses.core.site import Site
from grader.courses.quizzes import save_quiz
from grader.courses.records.quiz_records import CourseQuiz
from grader.quiz import Question, QuizError


@contextmanager
def refusing_bad_quizzes() -> Iterator[None]:
    """Turn the errors of building a `Quiz` or a `Question` from typed values into Refused."""
    try:
        yield
    except QuizError as error:
        message = str(error).removesuffix(".")
        raise Refused(f"{message[:1].upper()}{message[1:]}{'' if message.endswith('?') else '.'}") from error


class QuestionList:
    """A quiz's questions, being edited. Nothing is stored before `save`."""

    def __init__(self, quiz: CourseQuiz) -> None:
        self._quiz = quiz
        self._ids: list[int | None] = list(quiz.question_ids)
        self._questions = list(quiz.edited.questions)

    def add(self, pool: Sequence[str] = (), topic: str | None = None) -> None:
        with refusing_bad_quizzes():
            self._questions.append(Question(tuple(dict.fromkeys(pool)), topic))
        self._ids.append(None)

    def remove(self, question_id: int) -> None:
        index = self._index(question_id)
        del self._ids[index], self._questions[index]

    def move(self, question_id: int, by: int) -> None:
        """Move a question `by` positions later, or as far as it can go."""
        index = self._index(question_id)
        target = max(0, index + by)
        self._ids.insert(target, self._ids.pop(index))
        self._questions.insert(target, self._questions.pop(index))

    def set_points(self, question_id: int, points: float) -> None:
        index = self._index(question_id)
        with refusing_bad_quizzes():
            self._questions[index] = replace(self._questions[index], points=points)

    def set_shape(self, question_id: int, shaped: Question) -> None:
        """Give a question the form, title, intro, parts, weights and givens of `shaped`."""
        index = self._index(question_id)
        names = ("form", "title", "intro", "parts", "weights", "givens")
        self._questions[index] = replace(
            self._questions[index], **{one: getattr(shaped, one) for one in names}
        )

    def add_to_pool(self, question_id: int, template_ids: Sequence[str]) -> None:
        index = self._index(question_id)
        question = self._questions[index]
        if question.topic:
            raise Refused("That question is drawn from a whole topic, so it has no pool.")
        self._questions[index] = replace(question, pool=tuple(dict.fromkeys([*question.pool, *template_ids])))

    def take_from_pool(self, question_id: int, template_id: str) -> None:
        index = self._index(question_id)
        question = self._questions[index]
        if not (pool := tuple(other for other in question.pool if other != template_id)):
            raise Refused("A pool needs at least one problem. Remove the question instead.")
        self._questions[index] = replace(question, pool=pool)

    def save(self, site: Site, user: User, revision: int | None = None) -> CourseQuiz:
        """Store the list. Pass the `revision` that the user was shown, so a colleague's edit is not lost."""
        with refusing_bad_quizzes():
            edited = replace(self._quiz.edited, questions=tuple(self._questions))
        shown = self._quiz.revision if revision is None else revision
        return save_quiz(site, user, self._quiz.id, edited, question_ids=self._ids, revision=shown)

    def _index(self, question_id: int) -> int:
        if question_id not in self._ids:
            raise Refused("That question is no longer in the quiz.")
        return self._ids.index(question_id)
