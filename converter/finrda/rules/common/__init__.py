"""What the rules of several shape files share."""
