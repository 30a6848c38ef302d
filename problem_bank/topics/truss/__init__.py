"""Pin-jointed trusses."""
