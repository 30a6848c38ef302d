"""The titles that each LMS, and people, give to the columns of a class list, in the main languages."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

#: What a column can hold -> its label. "id" is the institution's number.
FIELDS = {
    "id": "Student number",
    "name": "Full name",
    "given_name": "First name",
    "family_name": "Last name",
    "email": "Email",
    "username": "Username",
    "section": "Section",
    "canvas_id": "Canvas ID",
}
#: The fields that can identify a student, best first.
KEY_FIELDS = ("id", "username", "email", "canvas_id")
NAME_FIELDS = ("name", "given_name", "family_name")

_MOODLE_ID = """ID number, ID-Nummer, Numéro d'identification, Número de ID, Número de identificação,
    Codice identificativo, ID-nummer, Numer ID, Индивидуальный номер, Идентификационный номер, IDナンバー,
    学号, 學號, Kimlik numarası, رقم المعرف"""
_MOODLE_EMAIL = """Email address, E-Mail-Adresse, Adresse de courriel, Dirección de correo, Dirección Email,
    Endereço de email, Indirizzo email, E-mailadres, E-postadress, Adres e-mail, Адрес электронной почты,
    メールアドレス, 电子邮件地址, 電子郵件信箱, 이메일 주소, E-posta adresi, عنوان البريد الإلكتروني"""

# For each field, titles from the surest to the vaguest: "Student number" outranks a bare "ID".
_TITLES = {
    "id": [
        """SIS User ID, OrgDefinedId, Student ID, Student number, Student no, Student nr, Student num,
        Student ID number, Student #, SID, Matriculation number, Matric number, Matric no, Registration
        number, Reg no, Roll number, Roll no, Enrolment number, Enrollment number, Candidate number,
        University ID, Matrikelnummer, Matrikelnr, Matr Nr, Numéro étudiant, Numéro d'étudiant, N° étudiant,
        Matricule, Matrícula, Matricola, Studentnummer, Numer albumu, Öğrenci no, 学籍番号, 학번,
        SIS ID, Student SIS ID, SIS Student ID, # Field order: student_id""",
        _MOODLE_ID,
        "ID, ID no, ID #",
        "Campus ID, Institution ID, University number, Person number, EMPLID, Banner ID, UIN",
    ],
    "name": [
        "Sortable name",  # it shows where the family name ends
        """Full name, Student name, Name of student, Nom complet, Nombre completo, Nome completo,
        Vollständiger Name, Nom et prénom, Nombre y apellidos, Imię i nazwisko, ФИО, 氏名, 姓名, 성명""",
        "Name, Names, Nom, Nombre, Nome, Naam, Namn, Navn, 이름, الاسم",
        "Student, Students, Étudiant, Estudiante, Alumno, Aluno",
    ],
    "given_name": [
        """First name, First names, Given name, Given names, Forename, Forenames, Vorname, Prénom, Nombres,
        Voornaam, Förnamn, Fornavn, Imię, Имя, 名, 名字, Adı, Ad, الاسم الأول""",
        "First",
    ],
    "family_name": [
        """Last name, Surname, Family name, Nachname, Familienname, Nom de famille, Apellido, Apellidos,
        Sobrenome, Apelido, Cognome, Achternaam, Efternamn, Etternavn, Efternavn, Nazwisko, Фамилия, 姓,
        姓氏, 성, Soyadı, Soyad, الاسم الأخير, اسم العائلة""",
        "Last",
    ],
    "email": [
        _MOODLE_EMAIL
        + """, Email, Student email, University email, Courriel, Adresse e-mail, Adresse mail, Correo,
        Correo electrónico, E-post, E-posta, Электронная почта, 电子邮件, 邮箱, 이메일""",
        "Mail",
    ],
    "username": [
        """SIS Login ID, Username, Login, Login ID, NetID, Anmeldename, Benutzername, Nom d'utilisateur,
        Nombre de usuario, Nome de usuário, Nome utente, Gebruikersnaam, Логин, ユーザ名, 用户名""",
        "User, User ID",
    ],
    "section": [
        "Section, Sections, Sección",
        """Group, Groups, Gruppe, Gruppen, Groupe, Groupes, Grupo, Grupos, Gruppo, Gruppi, Groep, Groepen,
        Grupper, Grupy, Группа, Группы, グループ, 小组, Gruplar""",
        "Tutorial, Tutorial group, Lab group, Class",
        "Section name",
    ],
    "canvas_id": ["Canvas ID, Canvas user ID"],
}


@lru_cache(maxsize=4096)
def fold(title: str) -> str:
    """A title without its case, accents, spaces and punctuation.

    >>> fold(" E-Mail  Adresse:"), fold("PRÉNOM")
    ('emailadresse', 'prenom')
    """
    plain = unicodedata.normalize("NFKD", title).casefold().replace("ı", "i")
    # A final # means "number"; a leading one marks a comment.
    return re.sub(r"[\W_]", "", re.sub("#$", "no", plain))


def folded(titles: str) -> set[str]:
    """Fold each title of a comma-separated list."""
    return {fold(title) for title in titles.split(",")}


_MEANINGS = {
    title: (field, rank)
    for field, ranks in _TITLES.items()
    for rank, titles in enumerate(ranks)
    for title in folded(titles)
}
MOODLE_ID_TITLES = folded(_MOODLE_ID)
MOODLE_EMAIL_TITLES = folded(_MOODLE_EMAIL)


def candidates(header: Sequence[str]) -> dict[str, list[int]]:
    """For each field that the header names, the columns with the surest title for it."""
    found: dict[str, dict[int, list[int]]] = {}
    for column, title in enumerate(header):
        # A remark may follow the title, as in "Name (Last, First)".
        if meaning := _MEANINGS.get(fold(title)) or _MEANINGS.get(fold(title.partition("(")[0])):
            field, rank = meaning
            found.setdefault(field, {}).setdefault(rank, []).append(column)
    return {field: ranks[min(ranks)] for field, ranks in found.items()}


def is_header(cells: Sequence[str]) -> bool:
    """Whether a row names a column that identifies students."""
    return bool(candidates(cells).keys() & KEY_FIELDS)
