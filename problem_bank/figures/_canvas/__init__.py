"""The drawing tools that every drawer uses.

symbols     supports, forces, springs, dimensions, angles and footnotes
sketch      the `Sketch` that is drawn on
placement   finding a clear place for each label
layout      bounding boxes and collisions
geometry    points and directions
"""
