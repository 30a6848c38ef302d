"""Wind, and the bracing that resists it."""
