"""One module for each command. A module adds itself to the app in its `register` function.

Every module here loads at each start, so each imports what it needs inside its command.
"""
