"""Sawn timber: strength and buckling from 5th-percentile values, and deflection from the mean E."""
