"""Read class lists and write grade files, as pure functions from bytes to records and back.

reading, students, enrolment     a whole class list; one row of it; the rows of staff and dropped students
headers, layout                  the titles that columns go by; finding the header and the columns in a file
sheets                           any uploaded table as rows of text, with the help of:
decoding, delimited, workbooks   text encodings, CSV and XLSX
matching, names                  which listed students a course has already; splitting and sorting names
grades, writing                  the columns of each system's grade file; writing CSV and XLSX
records, limits, errors          what reading returns, its size limits, and what it raises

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
from grader.class_lists.records import ClassList, Row, Student
from grader.class_lists.sheets import read_rows
from grader.class_lists.writing import safe_cell

__all__ = [
    "FIELDS",
    "GRADE_FORMATS",
    "ClassList",
    "ClassListError",
    "GradeColumn",
    "GradeFile",
    "GradeRow",
    "Row",
    "SheetError",
    "Student",
    "UnknownColumnsError",
    "grade_file",
    "read_class_list",
    "read_rows",
    "safe_cell",
]
