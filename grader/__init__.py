"""Everything that knows about students: marking, courses, pages, papers and the command line."""

from grader import deprecated

deprecated.forward_modules()
