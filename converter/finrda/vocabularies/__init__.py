"""Download and index YSO, YSO places, MTS and KANTO."""
