"""Copy a catalogue from an OAI-PMH repository into a folder, and keep it up to date."""
