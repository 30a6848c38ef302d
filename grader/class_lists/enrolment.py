"""Recognise the rows that are not students: staff, dropped students and an LMS's preview users.

Losing a student is worse than listing a teacher. So a row is skipped only for a known role or status,
and an unknown one gives a warning.
"""

import re

from grader.class_lists.headers import fold, folded
from grader.class_lists.layout import Layout
from grader.class_lists.records import Row

_ROLE_TITLES = folded(
    """Role, Roles, Role name, Course role, User role, Enrollment type, Enrolment type, Enrollment role,
    Rolle, Rollen, Rol, Ruolo, Ruoli, Papel, Papéis"""
)
_STATUS_TITLES = folded(
    """Status, Enrollment status, Enrolment status, Enrollment state, Registration status, Reg status,
    Student status, Statut, Estado, Stato"""
)
_STUDENT_ROLES = folded(
    """Student, Students, Learner, Participant, Auditor, Teilnehmer, Teilnehmer/in, Student/in, Studierende,
    Étudiant, Étudiante, Estudiante, Alumno, Alumna, Estudante, Aluno, Aluna, Studente"""
)
_NON_STUDENT_ROLES = folded(
    """Teacher, Non-editing teacher, Editing teacher, Instructor, Co-instructor, Professor, Lecturer, Faculty,
    Staff, TA, Head TA, Lead TA, GTA, GSI, Teaching assistant, Assistant, Tutor, Demonstrator, Grader, Marker,
    Reader, Proctor, Designer, Course designer, Course builder, Course creator, Facilitator, Coordinator,
    Manager, Admin, Administrator, Librarian, Observer, Guest, Demo student, Test student, Student view,
    Trainer, Trainer/in, Tutor/in, Dozent, Dozent/in, Enseignant, Enseignante, Enseignant non éditeur,
    Profesor, Profesora, Profesor sin permiso de edición, Docente, Docent"""
)
_TEACHING_ROLES = folded("Teacher, Instructor, Professor, Lecturer, TA, Teaching assistant")
_ENROLLED = folded(
    """Enrolled, Registered, Web registered, Active, Current, Invited, Added, Audit, Auditing, Full-time,
    Part-time, Aktiv, Actif, Inscrit, Activo, Ativo, Attivo, A, C, E"""
)
_DROPPED = folded(
    """Drop, Dropped, Withdraw, Withdrawn, Withdrew, Withdrawal, Deleted, Removed, Cancelled, Canceled,
    Unenrolled, Not enrolled, Deregistered, Not registered, Inactive, Suspended, Rejected, Abgemeldet,
    Inaktiv, Inactif, Suspendu, Désinscrit, Inactivo, Suspendido, Inativo, Suspenso, Sospeso"""
)
# Beside a word of _DROPPED, these leave the status uncertain: "Withdrawal pending", "Dropped, re-enrolled".
_QUALIFIERS = folded(
    "Not, No, Pending, Request, Requested, Denied, Enrolled, Reenrolled, Registered, Added, Reinstated"
)
_WEBWORK_SKIPPED = {"d", "o", "observer"}


class Enrolment:
    """Reads the role and status columns of one file."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._roles = [
            column for column in self._columns_titled(_ROLE_TITLES) if self._has_course_roles(column)
        ]
        self._statuses = self._columns_titled(_STATUS_TITLES)
        self._availability = self._columns_titled({"availability"}) if layout.system == "blackboard" else []
        self._permission = self._columns_titled({"permission"}) if layout.system == "webwork" else []

    def reason_to_skip(self, row: Row) -> str | None:
        """Why the person on this row is not a student, or None if they may be."""
        cells = {field: row.cell(column).casefold() for field, column in self._layout.columns.items()}
        is_webwork = self._layout.system == "webwork"
        if is_webwork and row.cell(0).startswith("#"):
            return "It is a comment."
        if any(cells.get(field, "").endswith("_previewuser") for field in ("username", "family_name")):
            return "It is Blackboard's preview user."
        if (cells.get("given_name"), cells.get("family_name")) == ("zzdemo", "zzstudent"):
            return "It is Brightspace's demo student."
        for role in map(row.cell, self._roles):
            if _is_non_student_role(role):
                return f'Its role is "{role}".'
        for status in map(row.cell, self._statuses):
            if _is_dropped(status) or (is_webwork and fold(status) in _WEBWORK_SKIPPED):
                return f'Its status is "{status}".'
        for availability in map(row.cell, self._availability):
            if fold(availability) == "no":
                return f'Its availability is "{availability}", so Blackboard keeps them out of the course.'
        for level in map(row.cell, self._permission):
            if re.fullmatch(r"-?[1-9]\d*", level):
                return f"Its permission level is {level}, and a student's is 0."
        return None

    def unknown_role_or_status(self, row: Row) -> str | None:
        """The role or status, if it is not known to be a student's."""
        roles = [role for role in map(row.cell, self._roles) if not _is_student_role(role)]
        statuses = [text for text in map(row.cell, self._statuses) if fold(text) not in {"", *_ENROLLED}]
        return next(iter(roles + statuses), None)

    def _columns_titled(self, titles: set[str]) -> list[int]:
        header = self._layout.header.cells if self._layout.header else ()
        return [column for column, title in enumerate(header) if fold(title) in titles]

    def _has_course_roles(self, column: int) -> bool:
        """With no student or teacher in it, the column is of team roles: designer, manager, scribe."""
        roles = {row.cell(column) for row in self._layout.body}
        return any(_is_student_role(text) or _roles(text) & _TEACHING_ROLES for text in roles)


def _roles(text: str) -> set[str]:
    # Canvas calls a teacher's role "TeacherEnrollment".
    return {fold(role).removesuffix("enrollment") for role in re.split("[,;]", text)} - {""}


def _is_student_role(text: str) -> bool:
    return not (roles := _roles(text)) or bool(roles & _STUDENT_ROLES)


def _is_non_student_role(text: str) -> bool:
    return bool(roles := _roles(text)) and roles <= _NON_STUDENT_ROLES


def _is_dropped(status: str) -> bool:
    words = set(map(fold, re.findall(r"[^\W_]+", status)))
    return fold(status) in _DROPPED or (bool(words & _DROPPED) and not words & _QUALIFIERS)
