"""The web app and its JSON API. The browser holds the project; the server keeps nothing."""
