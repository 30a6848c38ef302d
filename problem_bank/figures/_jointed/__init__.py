"""What trusses, frames and cables share: a `skeleton`, and its `members`, `loads` and `dimensions`."""
