"""The checks and fixes of the rules: a module or folder for each shape file, under its name.

`declarations` has the decorators that they use, and `registry` finds them.
"""
