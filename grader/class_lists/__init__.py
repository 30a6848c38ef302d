"""Class lists in, grade files out: pure functions from bytes to records and back.

sheets                          any table as rows of text, by way of decoding, delimited or workbooks
headers, layout                 what columns are called, and which holds what
reading, students, enrolment    a whole list, one row of it, and who is no student
matching, names                 who is the same student, and the order of people
grades, writing                 each system's grade file, and its bytes
records, limits, errors

>>> [student] = read_class_list(b"Student number;Name\\n00123;Doe, Jane\\n").students
>>> student.id, student.name
('00123', 'Jane Doe')
>>> grade_file("csv", [GradeColumn("Quiz 1", 10)], [GradeRow(student, [8.5])]).data.splitlines()[1]
b'00123,Jane Doe,,,8.5'
"""

from grader.class_lists.errors import ClassListError, SheetError, UnknownColumnsError
from grader.class_lists.grades import GRADE_FORMATS, GradeColumn, GradeFile, GradeRow, grade_file
from grader.class_lists.headers import FIELDS
from grader.class_lists.reading import read_class_list
from grader.class_lists.records import ClassList, Conflict, Row, Sheet, Skipped, Student
from grader.class_lists.sheets import read_rows
from grader.class_lists.writing import safe_cell

__all__ = [
    "FIELDS",
    "GRADE_FORMATS",
    "ClassList",
    "ClassListError",
    "Conflict",
    "GradeColumn",
    "GradeFile",
    "GradeRow",
    "Row",
    "Sheet",
    "SheetError",
    "Skipped",
    "Student",
    "UnknownColumnsError",
    "grade_file",
    "read_class_list",
    "read_rows",
    "safe_cell",
]
