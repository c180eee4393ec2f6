"""What a worker does. The server only passes requests on, so it never imports what answers them."""


def work(request: str) -> str:
    from ..answering import answer

    return answer(request)
