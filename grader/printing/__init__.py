"""Papers, keys and solutions as PDF, with no database or Flask. See docs/printing.md.

Each row imports only from those below it, and each package lists its modules in its own `__init__.py`.

output, parallel_variants   the files of a print job; drawing a large class's variants
content                     what goes on a page: heading, cover, questions, key, formula sheet, footer
typesetting                 how it is set: text, maths, tables, figures, page breaks and the PDF itself
options, errors             `Paper` and `Options`; `PrintError`
"""

from grader.printing.errors import PrintError
from grader.printing.options import Options, Paper, version_label
from grader.printing.output.files import Export, export

__all__ = ["Export", "Options", "Paper", "PrintError", "export", "version_label"]
