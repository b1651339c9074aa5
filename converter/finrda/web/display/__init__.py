"""What the templates share: labels, links, translations and MARC fields."""
