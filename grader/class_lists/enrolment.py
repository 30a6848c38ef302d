"""Who a file says is no student: staff, those who dropped the course, and a system's preview users.

A student who is lost costs more than a teacher who is listed. So only words that are known leave
anybody out, and any other word draws a warning.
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
_OTHER_ROLES = folded(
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
_GONE = folded(
    """Drop, Dropped, Withdraw, Withdrawn, Withdrew, Withdrawal, Deleted, Removed, Cancelled, Canceled,
    Unenrolled, Not enrolled, Deregistered, Not registered, Inactive, Suspended, Rejected, Abgemeldet,
    Inaktiv, Inactif, Suspendu, Désinscrit, Inactivo, Suspendido, Inativo, Suspenso, Sospeso"""
)
# Beside a word for leaving, these make it uncertain: "Withdrawal pending", "Dropped, re-enrolled".
_UNSETTLED = folded(
    "Not, No, Pending, Request, Requested, Denied, Enrolled, Reenrolled, Registered, Added, Reinstated"
)
_WEBWORK_GONE = {"d", "o", "observer"}


class Enrolment:
    """What the columns of roles and statuses in one file say of its rows."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._roles = [column for column in self._headed(_ROLE_TITLES) if self._has_course_roles(column)]
        self._statuses = self._headed(_STATUS_TITLES)
        self._availability = self._headed({"availability"}) if layout.system == "blackboard" else []
        self._permission = self._headed({"permission"}) if layout.system == "webwork" else []

    def objection(self, row: Row) -> str | None:
        """Why the person on this row is no student."""
        cells = {field: row.cell(column).casefold() for field, column in self._layout.columns.items()}
        is_webwork = self._layout.system == "webwork"
        if is_webwork and row.cell(0).startswith("#"):
            return "It is a comment."
        if any(cells.get(field, "").endswith("_previewuser") for field in ("username", "family_name")):
            return "It is Blackboard's preview user."
        if (cells.get("given_name"), cells.get("family_name")) == ("zzdemo", "zzstudent"):
            return "It is Brightspace's demo student."
        for role in map(row.cell, self._roles):
            if _is_other_role(role):
                return f'Its role is "{role}".'
        for status in map(row.cell, self._statuses):
            if _is_gone(status) or (is_webwork and fold(status) in _WEBWORK_GONE):
                return f'Its status is "{status}".'
        for availability in map(row.cell, self._availability):
            if fold(availability) == "no":
                return f'Its availability is "{availability}", so Blackboard keeps them out of the course.'
        for level in map(row.cell, self._permission):
            if re.fullmatch(r"-?[1-9]\d*", level):
                return f"Its permission level is {level}, and a student's is 0."
        return None

    def doubt(self, row: Row) -> str | None:
        """The role or status, if it is not known to be a student's."""
        roles = [role for role in map(row.cell, self._roles) if not _is_student_role(role)]
        statuses = [text for text in map(row.cell, self._statuses) if fold(text) not in {"", *_ENROLLED}]
        return next(iter(roles + statuses), None)

    def _headed(self, titles: set[str]) -> list[int]:
        header = self._layout.header.cells if self._layout.header else ()
        return [column for column, title in enumerate(header) if fold(title) in titles]

    def _has_course_roles(self, column: int) -> bool:
        """A designer and a manager, with a scribe beside them and no student or teacher, are a team."""
        roles = {row.cell(column) for row in self._layout.body}
        return any(_is_student_role(text) or _roles(text) & _TEACHING_ROLES for text in roles)


def _roles(text: str) -> set[str]:
    # Canvas calls a teacher's role "TeacherEnrollment".
    return {fold(role).removesuffix("enrollment") for role in re.split("[,;]", text)} - {""}


def _is_student_role(text: str) -> bool:
    roles = _roles(text)
    return not roles or bool(roles & _STUDENT_ROLES)


def _is_other_role(text: str) -> bool:
    return bool(roles := _roles(text)) and roles <= _OTHER_ROLES


def _is_gone(status: str) -> bool:
    words = set(map(fold, re.findall(r"[^\W_]+", status)))
    return fold(status) in _GONE or (bool(words & _GONE) and not words & _UNSETTLED)
