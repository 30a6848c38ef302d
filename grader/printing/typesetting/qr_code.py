"""A QR code, as a box."""

from functools import lru_cache
from itertools import groupby
from typing import Any

from reportlab.graphics.barcode.qrencoder import QRCode, QRErrorCorrectLevel
from reportlab.lib.units import mm

from grader.printing.typesetting.boxes import Box

_SIDE = 21 * mm


@lru_cache(maxsize=4)
def qr_box(text: str) -> Box:
    """The code alone, standing on the baseline. The page must leave about 4 mm clear around it."""
    code: Any = QRCode(None, QRErrorCorrectLevel.M)
    code.addData(text)
    code.version = code.calculate_version()
    # Every mask is valid. Trying all eight for the most even would take longer than setting the paper.
    code.makeImpl(False, 0)
    bars = []
    for y, row in enumerate(reversed(code.modules)):
        x = 0
        for dark, modules in groupby(row):
            length = len(list(modules))
            if dark:
                bars.append(f"{x} {y} {length} 1 re")
            x += length
    module = _SIDE / code.moduleCount
    return Box(_SIDE, _SIDE, 0, [f"q {module:.4f} 0 0 {module:.4f} 0 0 cm 0 g {' '.join(bars)} f Q"])
