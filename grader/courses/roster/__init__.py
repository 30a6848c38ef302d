"""Courses and their members.

administration    the first instructor; creating courses, and their settings
people            adding, editing and removing members; extra time; the join code
links             one-time links, which activate a membership or reset a password
class_import      importing a class list
"""
