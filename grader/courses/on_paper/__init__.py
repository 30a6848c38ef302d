"""Exams on paper: printing them, and getting their answers into the gradebook.

papers          the code of each, whose it is, and its variants
print_jobs      an export, as staff see it; after `order_print`, call `grader.jobs.queue.announce`
print_runs      an export, as its worker sees it
paper_entry     one paper's answers, typed in
answer_sheets   many papers' answers, in a spreadsheet

sheet_layout, sheet_cells, sheet_marking, sitters    that spreadsheet's columns, cells, rows and students
"""
