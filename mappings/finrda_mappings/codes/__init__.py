"""Code lists: countries, languages, frequencies, relators and relations."""
