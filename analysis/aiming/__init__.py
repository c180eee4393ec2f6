"""Find inputs for the transitions that no input has taken yet, and tell which of them none can take.

Each model has its own way, in its own package. The inputs are only likely to do what they are meant for,
so the caller runs them. `unreachable` is certain, for all the inputs that the spec's `input` allows.

    any_machine  the entry point, `aim`
    protocol     what a model provides
    hunt         what a model is given, and the count of its effort
    search       the order in which runs on partly unknown inputs are followed
    pattern      a spec's `input` pattern, read a piece at a time
"""
