# The book's contents are in ../_toc.yml. Without this file, `jupyter-book build book/` would advise
# making one here. With it, our extension starts, and says which command to run.
root: index
