// The input box and the player. The recording follows the text and the input.
import { button, byId } from "../../../player/dom.js";
import { mountPlayer } from "../../../player/mount.js";
import { finding, hint, problemText, working } from "../elements.js";
import { showPane } from "../frame/layout.js";
import { toast } from "../frame/messages.js";
import { Job } from "../state/job.js";
import { stopsAt } from "./breakpoints.js";
import { goesOn, windowBar } from "./window.js";

/** The first recording is made after each change, so it is short. */
const FIRST_STEPS = 10_000;
const LATER_STEPS = 100_000;
/** In milliseconds. Recording waits for a pause in the typing, so that the diagram comes first. */
const PAUSE = 350;

export class Run {
  /** @type {Watched} */
  #watched = {};
  /** @type {{ player: Player, recording: Recording } | null} */
  #mounted = null;
  /** Whether the player shows the run of the present text on the present input. */
  #current = false;
  /** Whether the user has asked for the run, which then plays as soon as it is there. */
  #playWanted = false;
  /** @type {number | undefined} */
  #speed;
  /**
   * The transitions of the step that the player stands before.
   * @type {number[]}
   */
  #next = [];
  #timer = 0;

  /**
   * @param {Bench} bench
   * @param {import("./following.js").Follower} follower
   */
  constructor({ host, workspace, inspector }, follower) {
    this.workspace = workspace;
    this.inspector = inspector;
    this.follower = follower;
    this.job = new Job(host);
    this.openings = workspace.openings;

    const input = byId("run-input");
    input.addEventListener("input", () => workspace.set({ input: input.value }));
    byId("run-form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#runFromTheStart();
    });
    inspector.listen(() => this.#refresh());
    workspace.listen((work, before) => {
      if (work.input !== before.input || work.held !== before.held) this.#refresh();
    });
  }

  /** @type {Watch} */
  watch = (watched, input) => {
    this.#watched = watched;
    this.#unmount();
    this.workspace.set({ held: false, input: input ?? this.workspace.work.input });
    if (watched.route || watched.other) showPane("run");
    else if (!byId("canvas").checkVisibility()) showPane("diagram");
    this.#refresh(0);
  };

  #runFromTheStart() {
    // On a phone this puts the keyboard away. Elsewhere it hands the keys to the player.
    if (document.activeElement === byId("run-input")) byId("run-input").blur();
    if (this.#current && this.#mounted?.recording.sides.at(-1)?.first === 0) {
      this.#playFromTheStart();
      return;
    }
    this.workspace.release();
    this.#refresh(0);
    this.#playWanted = true;
  }

  /** What the player shows is out of date. Record again, if there is a machine that may run. */
  #refresh(delay = PAUSE) {
    const { inspector, workspace } = this;
    if (this.openings !== workspace.openings || inspector.status === "empty") {
      this.openings = workspace.openings;
      this.#watched = {};
      this.#playWanted = false;
      this.#unmount();
    }
    this.#outdate();
    this.#showInput();
    this.#showWhatIsWatched();
    if (inspector.status === "empty") {
      this.#say(hint("A run appears here, step by step."));
    } else if (inspector.status === "stale") {
      this.#playWanted = false;
      this.#say(hint("There is no run while the text has an error."));
    } else if (workspace.work.held) {
      this.#say(hint("Press Run to start this machine."));
    } else {
      this.#say();
      if (inspector.machine) this.#timer = setTimeout(() => this.#record(0), delay);
    }
  }

  #outdate() {
    clearTimeout(this.#timer);
    this.job.drop();
    this.#current = false;
    this.#mounted?.player.pause();
    this.follower.clear();
    byId("player-root").classList.add("outdated");
    byId("player-mount").inert = true;
    byId("run-window").hidden = true;
    document.body.dataset.run = "none";
  }

  #showInput() {
    const field = byId("run-input");
    const { input, lastGood } = this.inspector;
    if (field.value !== input) field.value = input;
    field.title = lastGood?.inputHelp ?? "";
    field.placeholder = lastGood ? `Empty. ${lastGood.inputHelp}` : "";
  }

  #showWhatIsWatched() {
    const { route, other } = this.#watched;
    const leave = () => {
      showPane("diagram");
      this.watch({});
    };
    const bar = byId("run-subject");
    bar.hidden = !route && !other;
    const words = other ? `The other machine: ${other.name}` : `Beside its translation by ${route}`;
    bar.replaceChildren(hint(words), button(other ? "Back to mine" : "Source alone", leave));
  }

  /** @param {...HTMLElement} content */
  #say(...content) {
    byId("run-message").replaceChildren(...content);
  }

  /** @param {number} skip */
  async #record(skip) {
    const { machine, input } = this.inspector;
    if (!machine) return;
    const { route, other } = this.#watched;
    const steps = skip > 0 || route ? LATER_STEPS : FIRST_STEPS;
    this.#outdate();
    const stop = () => {
      this.job.stop();
      this.#playWanted = false;
      this.#say(hint("Stopped. Press Run to start again."));
      document.body.dataset.run = "none";
    };
    this.#say(working("Running…", stop));
    document.body.dataset.run = "recording";
    const sheet = other ?? this.workspace.work.sheet;
    const answer = await this.job.ask("record", { sheet, input, route, skip, steps });
    if (!answer) return;
    if (answer.error) {
      this.#unmount();
      this.#say(finding("bad", "There is no run to show", problemText(answer.error)));
    } else {
      this.#say();
      this.#mount(answer.value, machine, steps);
    }
    this.#playWanted = false;
    document.body.dataset.run = answer.error ? "none" : "shown";
  }

  /**
   * @param {Recording} recording
   * @param {Outline} machine
   * @param {number} steps
   */
  #mount(recording, machine, steps) {
    // Moving a state or writing a comment changes the text but not the run, which keeps its place.
    const earlier = this.#mounted;
    const place = earlier && pathOf(earlier.recording) === pathOf(recording) ? earlier.player.place() : 0;
    this.#unmount();
    const ofTheText = !this.#watched.other;
    const showWindow = windowBar(recording, steps, (skip, play) => {
      this.#playWanted = play;
      this.#record(skip);
    });
    let lastPlace = -1;
    const player = mountPlayer(byId("player-mount"), recording, {
      embedded: ofTheText,
      goesOn: goesOn(recording),
      speed: recording.sides.length === 1 ? this.#speed : undefined,
      stopsAt: (step) => ofTheText && stopsAt(this.workspace.work.breakpoints, machine, step),
      onPlace: (marks) => {
        if (!this.#current) return;
        showWindow(marks.atTheEnd);
        // The editor scrolls only when the run moves, so that it is not pulled from under the user's hands.
        const moved = lastPlace >= 0 && marks.sourcePlace !== lastPlace;
        lastPlace = marks.sourcePlace;
        this.#next = marks.next;
        if (ofTheText) this.follower.show(machine, marks, moved);
      },
    });
    this.#mounted = { player, recording };
    this.#current = true;
    byId("player-root").classList.remove("outdated");
    byId("player-mount").inert = false;
    if (this.#playWanted) this.#playFromTheStart();
    else player.go(place);
  }

  /** The player asks for breakpoints only after a step, so one before the run's first is looked for here. */
  #playFromTheStart() {
    const { machine } = this.inspector;
    if (!this.#mounted || !machine) return;
    const { player, recording } = this.#mounted;
    player.go(0);
    const isTheFirst = !this.#watched.other && recording.sides.at(-1)?.first === 0;
    const step = { states: [], next: this.#next };
    if (isTheFirst && stopsAt(this.workspace.work.breakpoints, machine, step)) {
      toast("The first step has a breakpoint. Press Play to go on.");
    } else {
      player.play();
    }
  }

  #unmount() {
    if (!this.#mounted) return;
    const { player, recording } = this.#mounted;
    this.#current = false;
    // A translation is played much faster than a machine alone, so its speed is not handed on.
    if (recording.sides.length === 1) this.#speed = player.speed();
    player.destroy();
    this.#mounted = null;
  }
}

/** @param {Recording} recording */
function pathOf({ input, sides }) {
  return JSON.stringify([input, sides.map(({ first, path }) => [first, path])]);
}
