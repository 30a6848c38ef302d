"""What figures of cross-sections share: the `outline`, which `sizes` to print, and their `dimensions`."""
