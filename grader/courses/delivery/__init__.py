"""Taking a quiz on screen.

issuing          draw a student's variant and store it
issuing_ahead    the same for a whole class, shortly before an exam opens
problem_view     a variant with its keys left out
student_views    a student's quizzes, questions and solutions
formula_sheets   the formula sheet, for those who may see the questions
submissions      drafts, submissions, and the echo of how an answer is read
exams            start, hand in, and mark the saved answers
"""
