"""Map the authority records of persons, families, corporate bodies and meetings."""
