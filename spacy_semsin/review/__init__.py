"""`semsin review`: the sentences that are worth a look, on a page where they can be corrected."""
