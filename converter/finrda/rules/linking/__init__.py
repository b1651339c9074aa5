"""The rules that judge what the linker found for terms, places and names."""
