"""The drawing tools that every drawer uses.

sketch      the `Sketch` that is drawn on: lines, labels, supports, forces, dimensions and footnotes
placement   finding a clear place for each label
layout      bounding boxes, scaling to fit, and collisions
geometry    points and directions
"""
