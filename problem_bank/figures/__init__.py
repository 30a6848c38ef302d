"""Figures: the primitives, the pen, and a module of drawers for each kind of structure.

Templates import a drawer from its module and call it with the solver's own objects. Those that
docs/figures.md lists are public, and all else here is internal.

Drawers
    beams, beam_diagrams, beam_shapes, free_bodies    a beam: loaded, solved, deflected and cut
    trusses, truss_free_bodies, frames, portals       structures of joints and members
    cables, curved_bars, columns, bars, plates        single members
    sections, concrete, concrete_elevations           cross-sections, and the steel in concrete
    stress_blocks, stress_elements, stress_circles    stress over a section, and at a point
    forces, blocks, masonry, oscillators              rigid bodies
    wind, plans                                       structures as the wind sees them, and from above
    plots, composition                                graphs; several drawings as one figure

Underneath
    primitives, sketch, symbols, wording              shapes, the pen, the usual marks and their words
    layout, placement                                 where a label falls, and the search for a clear place
    beam_view, beam_loads                             what the figures of a beam share
    skeleton, joint_marks, member_marks               what those of trusses, frames and cables share
    section_outline, section_sizes, section_dimensions    what those of a cross-section share
"""
