"""The dictionaries: classes, frames, prepositions, phrases and the user's folder."""
