"""What the projects of Automatarium have in common, whichever model they hold."""
