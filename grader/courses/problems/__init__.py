"""A course's own problems. How they are stored, and how a question finds one, is in `records.own_problems`.

editing      list, save, copy and delete
vetting      what a problem must pass before students get it
documents    the title and id of a text that may not load
transfer     import and export, with the picture
"""
