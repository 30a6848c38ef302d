"""Papers, keys and solutions as PDF. It knows no database, page or command: see docs/printing.md.

exporting, binding                      the files of one export, written whole or not at all
order, dealing                          a paper and the options; a whole class's variants
booklets, front, keys, reference        what goes in the PDFs; answer_table is the CSV
questions, blocks, tables, diagrams     the matter of a variant, as rows
points                                  the points printed beside each part
flow, pages, qr                         rows into pages, and what surrounds them
text, maths, figures, fonts             type and drawings, as boxes
boxes, document                         boxes, and their way into a PDF
errors                                  PrintError
"""

from grader.printing.errors import PrintError
from grader.printing.exporting import Export, export
from grader.printing.order import Options, Paper, version_label

__all__ = ["Export", "Options", "Paper", "PrintError", "export", "version_label"]
