"""Run a deterministic machine in stretches of steps, and see to limits, traces and samples between them."""

from ..models.eilenberg import Machine, TooLarge
from ..models.notation import Value
from .counting import CountsWithPairs
from .glimpses import snapshot_for
from .handover import Engines, Handover
from .options import Ending, Options, Tracer
from .protocols import Snapshot, Stepper, Unread
from .watch import INTERRUPTED, OUT_OF_EFFORT, OUT_OF_MEMORY, Abandoned, Watch


def step_through(
    engines: Engines, final: frozenset[str], value: Value, options: Options, watch: Watch
) -> Ending:
    machine = engines.backend.machine
    start = _start(machine, value, options)
    run = Handover(engines, start, options, watch)
    try:
        reason = _take_steps(run, options, watch)
    except MemoryError:
        reason = OUT_OF_MEMORY
    except TooLarge:
        reason = watch.number_reason()
    except Abandoned:
        reason = INTERRUPTED

    if reason is None:
        last = run.stepper.snapshot()
    elif options.effort:
        last = run.stepper.snapshot(data=False)
    elif reason in (watch.memory_reason(), OUT_OF_MEMORY):
        last = run.stepper.snapshot(spare=watch.spare_bytes())
    else:  # The user chose where to stop, and wants to see the data there.
        last = run.stepper.snapshot()
    engines.account = engines.account.after(run.effort)

    ending = Ending("limit", last.steps, last.state, last.data, reason, counts=last.counts or start.counts)
    if isinstance(start.counts, CountsWithPairs):
        ending.pairs = start.counts.pairs
    ending.engine = run.stepper.engine
    ending.effort = run.effort
    if last.costs:
        ending.costs = last.costs.report()
    if isinstance(last.data, Unread):
        ending.reason = reason or watch.memory_reason()
    elif last.state in final:
        ending.outcome = "halted"
        ending.results = [(last.state, last.data)]
    elif reason is None:
        ending.outcome = "stuck"
        ending.reason = machine.why_stuck(last.state, last.data)
    return ending


def _start(machine: Machine, value: Value, options: Options) -> Snapshot:
    counts: list[int] | None = None
    if options.counting and options.counting.pairs:
        counts = CountsWithPairs(len(machine.transitions))
    elif options.counting or options.profile:
        counts = [0] * len(machine.transitions)
    costs = machine.costs(value) if options.costs else None
    return Snapshot(machine.initial[0], machine.start(value), 0, counts, costs)


def _take_steps(run: Handover, options: Options, watch: Watch) -> str | None:
    """Gives the reason why the run was stopped, or None if no transition applies any more."""
    tracer = _tell_tracer(options.trace, None, run.stepper)
    next_sample = 0
    while True:
        if options.sample and run.stepper.steps == next_sample:
            next_sample = options.sample(run.stepper.snapshot())
        if tracer is None:
            run.hand_over_if_due()
        # This comes before the limits, so that a run which ends exactly at a limit is decided.
        transition = run.stepper.next_transition()
        if transition is None:
            return None
        if reason := _reason_to_stop(run, options, watch):
            return reason
        stretch = 1 if tracer else _longest_stretch(run, options, watch)
        if options.sample:
            stretch = min(stretch, next_sample - run.stepper.steps)
        run.advance(stretch)
        tracer = _tell_tracer(tracer, transition, run.stepper)


def _reason_to_stop(run: Handover, options: Options, watch: Watch) -> str | None:
    steps = run.stepper.steps
    if options.limits.steps and steps >= options.limits.steps:
        return watch.steps_reason()
    if options.effort and run.steps_within(options.effort) <= 0:
        return OUT_OF_EFFORT
    if steps > 0 and (reason := watch.check(steps, "steps")):
        return reason
    if watch.safe_steps(run.stepper) == 0:
        return watch.memory_reason()
    return None


def _longest_stretch(run: Handover, options: Options, watch: Watch) -> int:
    """How many steps can be taken before a limit has to be looked at again."""
    steps = min(watch.stretch, watch.safe_steps(run.stepper))
    if options.limits.steps:
        steps = min(steps, options.limits.steps - run.stepper.steps)
    if options.effort:
        steps = min(steps, run.steps_within(options.effort))
    return steps


def _tell_tracer(tracer: Tracer | None, transition: int | None, stepper: Stepper) -> Tracer | None:
    """Tell the tracer, if there is one, where the run stands. Gives it back if it wants more."""
    if tracer is None:
        return None
    now = snapshot_for(tracer, stepper)
    wants_more = tracer(now.steps, transition, now.state, now.data)
    return tracer if wants_more else None
