"""Apply the fixes that findings carry, and write the corrected records."""
