"""A neural parser that labels raw text for the fitter. Nothing of it is installed."""
