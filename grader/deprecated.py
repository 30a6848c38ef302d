"""Released names that have moved. Each old one still works, with a DeprecationWarning."""

import importlib
import sys
import warnings
from collections.abc import Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

#: Modules of `grader.courses` that moved into a package and kept their names.
_GROUPED = {
    "core": ["access", "audit", "errors", "inputs", "site", "variants"],
    "auth": ["accounts", "api_tokens"],
    "records": ["attempts", "bank", "quiz_records", "results", "scoring", "timing"],
    "roster": ["administration", "class_import", "links", "people"],
    "quizzes": ["extensions"],
    "delivery": ["exams", "issuing", "issuing_ahead"],
    "grades": ["gradebook", "regrading", "review"],
}
#: Every module of `grader.courses` that has moved, from the old path to the new.
MODULES = {
    **{name: f"{package}.{name}" for package, names in _GROUPED.items() for name in names},
    "analysis": "grades.statistics",
    "answering": "delivery.submissions",
    "limits": "auth.throttling",
    "on_paper": "paper",
    "on_paper.answer_sheets": "paper.answer_sheets",
    "on_paper.paper_entry": "paper.paper_entry",
    "on_paper.papers": "paper.papers",
    "on_paper.print_jobs": "paper.print_jobs",
    "on_paper.print_runs": "paper.print_runs",
    "on_paper.sheet_cells": "paper.sheet_cells",
    "on_paper.sheet_layout": "paper.sheet_layout",
    "on_paper.sheet_marking": "paper.sheet_marking",
    "on_paper.sitters": "paper.student_matching",
    "outline": "quizzes.question_list",
    "picking": "quizzes.quiz_generator",
    "posed": "delivery.problem_view",
    "reworking": "grades.rekeying",
    "sample": "demo.sample_course",
    "taking": "delivery.student_views",
}
#: Names within a module, from the old to the new. `MOST_` has become `MAX_` throughout.
NAMES = {
    "CannotRework": "CannotRekey",
    "LONGEST_ANSWER": "MAX_ANSWER_LENGTH",
    "LONGEST_PASSWORD": "MAX_PASSWORD_LENGTH",
    "LONGEST_REASON": "MAX_REASON_LENGTH",
    "Outline": "QuestionList",
    "PosedChoice": "ChoiceView",
    "PosedDiagram": "DiagramView",
    "PosedFormula": "FormulaView",
    "PosedNumber": "NumberView",
    "PosedPart": "PartView",
    "PosedProblem": "ProblemView",
    "PosedSection": "SectionView",
    "Register": "StudentMatcher",
    "Reworker": "Rekeyer",
    "deal": "draw_variants",
    "pick_questions": "generate_questions",
    "pose": "view_of",
}
_COURSES = "grader.courses."


def forward_modules() -> None:
    sys.meta_path.insert(0, _Forwarder())


def forward_names(module_name: str) -> None:
    """Let the module answer to the old names of its contents, and of its submodules."""
    contents = vars(sys.modules[module_name])

    def old_name(name: str) -> Any:
        old = f"{module_name}.{name}"
        if (new := NAMES.get(name, name.replace("MOST_", "MAX_"))) in contents:
            _warn(old, f"{module_name}.{new}")
            return contents[new]
        if old.removeprefix(_COURSES) in MODULES:
            return importlib.import_module(old)
        raise AttributeError(f"module {module_name!r} has no attribute {name!r}")

    contents["__getattr__"] = old_name


class _Forwarder(MetaPathFinder, Loader):
    """An old path gives the very module that the new one does, so classes and patches are shared."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: Any = None) -> ModuleSpec | None:
        is_moved = name.startswith(_COURSES) and name.removeprefix(_COURSES) in MODULES
        return ModuleSpec(name, self, is_package=True) if is_moved else None

    def exec_module(self, module: ModuleType) -> None:
        old, new = module.__name__, _COURSES + MODULES[module.__name__.removeprefix(_COURSES)]
        _warn(old, new)
        # A package stays an empty stand-in, so that its own modules come through here too.
        if not hasattr(moved := importlib.import_module(new), "__path__"):
            sys.modules[old] = moved
            forward_names(new)


def _warn(old: str, new: str) -> None:
    """The warning names the line that used the old path, which is also what makes Python show it."""
    frame, level = sys._getframe(), 1
    while frame.f_back and (frame.f_code.co_filename == __file__ or "importlib" in frame.f_code.co_filename):
        # `warn` does not count the frames of importlib's frozen core.
        frame, level = frame.f_back, level + ("_bootstrap" not in frame.f_code.co_filename)
    warnings.warn(f"{old} has moved to {new}.", DeprecationWarning, stacklevel=level)
