"""Reading a class list and writing its grades must stay linear in the size of the class."""

from functools import partial

from grader.class_lists import GradeColumn, GradeRow, grade_file, read_class_list
from tests.benchmarks.timing import Row, median_times

COLUMNS = [GradeColumn(f"Quiz {number}", 10) for number in range(5)]


def _jobs(size):
    lines = (f'"Doe, Zoé",{number},{number:07},user{number},LEC01\n' for number in range(size))
    data = f"Student,ID,SIS User ID,SIS Login ID,Section\n{''.join(lines)}".encode()
    grades = [GradeRow(student, [7.5] * len(COLUMNS)) for student in read_class_list(data).students]
    return {
        "Read a class list": partial(read_class_list, data),
        "Write Canvas grades": partial(grade_file, "canvas", COLUMNS, grades),
        "Write XLSX grades": partial(grade_file, "xlsx", COLUMNS, grades),
    }


def rows():
    small = _jobs(1_000)
    for name, job in _jobs(10_000).items():
        ours, baseline = median_times(job, small[name], rounds=3)
        met = ours <= 15 * baseline
        yield Row(f"{name}, 10,000 students", ours, "1,000 students", baseline, "at most 15× as long", met)
