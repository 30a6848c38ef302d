"""Method marks in the exam form, from a box of free working. See docs/marking.md.

lines       the box, cut into symbols and values
placing     which line stands for which hidden part
method      the marks that follow: the hidden parts are marked as if they had been asked
"""
