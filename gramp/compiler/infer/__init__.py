"""The third pass: what each value may be, so that the checks that cannot fail are left out."""
