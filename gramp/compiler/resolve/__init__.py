"""The first pass: scopes, the variable that each name stands for, and the forms that need them."""
