"""What each step of a recording shows. The page and the slides only draw what is decided here.

`survey` gathers the facts of the whole run. `storyboard` then goes through the steps, and reduces
the variables to `outlines`, which seldom change. For each new combination of those, `selection`
makes a scene of the `views` that the variables can have.
"""
