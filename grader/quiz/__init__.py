"""What a quiz asks and how it is marked, apart from any course: on paper and online alike."""

from grader import deprecated
from grader.quiz.definition import Kind, Question, Quiz, QuizError, draw_variants
from grader.quiz.file import load_quiz, parse_quiz, quiz_toml, ready_quizzes

__all__ = [
    "Kind",
    "Question",
    "Quiz",
    "QuizError",
    "draw_variants",
    "load_quiz",
    "parse_quiz",
    "quiz_toml",
    "ready_quizzes",
]

deprecated.forward_names(__name__)
