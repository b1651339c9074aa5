"""YSO, YSO places and MTS: indexing them, and linking terms to them."""
