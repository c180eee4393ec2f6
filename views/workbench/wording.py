"""Put the command's messages in the terms of the page, which has fields where the command has flags."""


def for_the_page(message: str) -> str:
    return message
