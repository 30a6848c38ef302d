"""The templates: a module for each topic, or a package once it outgrows one. Helpers are in `shared`."""
