"""Map bibliographic records: titles, publishing, serials and classification."""
