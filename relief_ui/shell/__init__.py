"""Start-up, navigation, the password, the session and the theme."""
