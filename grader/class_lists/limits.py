"""The largest file that is read. A gradebook of 10,000 students fits with room to spare."""

MEGABYTE = 1024 * 1024
MAX_BYTES = 10 * MEGABYTE
MAX_UNPACKED_BYTES = 20 * MEGABYTE
MAX_ROWS = 20_000
MAX_COLUMNS = 2_000
MAX_SHEETS = 20
MAX_CELLS = 2_000_000
MAX_CELL_LENGTH = 2_000
#: For the cells that are stored: ids, names, addresses and sections.
MAX_FIELD_LENGTH = 200
#: How many rows, empty ones aside, are searched for the header.
HEADER_DEPTH = 30
