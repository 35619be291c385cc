"""What every page stands on: start-up, navigation, the password, the visitor's session and jobs, and the theme."""

__all__ = ["cookies", "dialog", "jobs", "launch", "navigation", "password", "services", "session", "theme"]
