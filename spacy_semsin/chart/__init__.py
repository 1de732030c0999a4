"""Every parse of a sentence: a transition network, and a chart parser over it."""
