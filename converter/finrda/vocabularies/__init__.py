"""Index YSO, YSO places, MTS and KANTO, and link terms, places and names to them."""
