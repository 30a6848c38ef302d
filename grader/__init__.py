"""Everything that knows about students: marking, courses, pages, papers and the command line."""
