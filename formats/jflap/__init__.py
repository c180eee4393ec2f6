"""What the files of JFLAP have in common, whichever model they hold."""
