"""Download and index YSO, YSO places, MTS, KANTO, YKL and the UDC Summary."""
