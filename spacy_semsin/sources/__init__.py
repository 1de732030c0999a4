"""Where rules and tables come from: the package, its compiled copies, and a user's folder."""
