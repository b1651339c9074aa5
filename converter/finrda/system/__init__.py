"""Access to the machine: output files, temporary databases, byte streams and HTTP."""
