"""The sample course of `loadpath demo`, and the answers that its invented students give."""
