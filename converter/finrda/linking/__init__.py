"""Link terms, places and names to IRIs, or find their candidates. The rules judge the result."""
