"""The files of a print job.

files         `export`, which writes all of them or none
binding       many papers in one PDF, or in a ZIP
answers_csv   the columns and rows of answers.csv
"""
