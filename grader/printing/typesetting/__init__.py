"""How a page is set. Everything becomes a `Box`; boxes go in rows, and rows are broken into pages.

blocks, tables, figures, qr_code   a variant's paragraphs, working, tables and figures; a QR code
text, fonts                        lines and paragraphs, in any script
maths, mathml                      LaTeX, by way of MathML
boxes, pagination, pdf             boxes; page breaks; writing pages into a PDF
"""
