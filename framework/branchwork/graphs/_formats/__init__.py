"""The built-in readers, one module a format."""
