"""What figures of beams share: the beam itself (`view`), its `loads` and its `reactions`."""
