"""Sweep templates over seeds for faults: `loadpath check`. docs/authoring.md lists what is checked."""

from grader.checking.sweep import Fault, Report, check_template, check_templates

__all__ = ["Fault", "Report", "check_template", "check_templates"]
