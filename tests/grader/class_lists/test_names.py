import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.class_lists import read_class_list
from grader.class_lists.names import name_order


@pytest.mark.parametrize(
    "names",
    [
        ["Yann Åberg", "Zoe Adams", "Al Baker"],
        ["Zed Dunn", "Yves Émond", "Xi Evans", "Wit Łukasz", "Vi Lyon", "Ulf Øst", "Tam Owen", "Al Zhu"],
        ["Ana Diaz", "Émile DIAZ", "Zoe diaz"],
        ["Al Oakes", "Bo O’Neil", "Cy O'Neil", "Di Orr"],
        ["Zoe Li", "Al Lin"],
        ["Al Jones", "Martin King, Jr.", "Al Kirk III", "Lee, Zoe", "Jo Moss (she/her)", "Sukarno"],
        ["Al Cole", "Ana de la Cruz", "Van Tran", "Jan van der Berg"],
    ],
)
def test_typed_names_sort_by_family_name(names):
    backwards = names[::-1]
    assert sorted(backwards, key=lambda name: name_order(name, {})) == names


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("First name;Last name", "Ana;García Pérez"),
        ("Name", "García Pérez, Ana"),
        ("Full name;Last name", "Ana García Pérez;García Pérez"),
        ("Full name;First name", "Ana García Pérez;Ana"),
        ("Full name;Sortable name", "Ana García Pérez;García Pérez, Ana"),
    ],
)
def test_the_lists_own_family_name_is_used(header, cells):
    [student] = read_class_list(f"ID;{header}\n1;{cells}\n".encode()).students
    assert name_order("Al Fox", {}) < name_order(student.name, student.identity) < name_order("Al Hay", {})


@settings(derandomize=True, deadline=None)
@given(st.text(max_size=30))
def test_any_name_has_a_place(name):
    assert name_order(name, {}) >= name_order("", {})


def test_the_collation_table_is_not_loaded_at_start():
    code = "import sys, grader.courses; sys.exit('pyuca' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
