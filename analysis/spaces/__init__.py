"""Sets of words, trees and numbers, from which the adapters make the inputs of each model."""
