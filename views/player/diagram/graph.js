// All the states and transitions that a diagram was given, and the parts of them that it can draw.
import { grouped } from "../dom.js";

const ARROWS_FOR_EACH_STATE = 2.5;

export class Graph {
  /**
   * @param {DiagramState[]} states
   * @param {DiagramTransition[]} transitions
   * @param {boolean} isAPart whether the machine has more states than these
   */
  constructor(states, transitions, isAPart) {
    this.isAPart = isAPart;
    this.states = states;
    this.transitions = transitions;
    /** @type {number[][]} */
    this.leaving = states.map(() => []);
    /** @type {number[][]} */
    this.entering = states.map(() => []);
    for (let index = 0; index < transitions.length; index++) {
      this.leaving[transitions[index].from].push(index);
      this.entering[transitions[index].to].push(index);
    }
  }

  /**
   * How many transitions into a state, and how many out of it, the diagram was not given.
   * @param {number} state
   */
  unrecorded(state) {
    const { degree } = this.states[state];
    return degree
      ? [degree[0] - this.entering[state].length, degree[1] - this.leaving[state].length]
      : [0, 0];
  }

  /**
   * Marks may be of a machine that has been edited since.
   * @param {DiagramMarks} marks
   * @returns {Required<DiagramMarks>}
   */
  within({ states, taken, open, next = [] }) {
    const known = (/** @type {number[]} */ some) => some.filter((index) => this.transitions[index]);
    return {
      states: states.filter((index) => this.states[index]),
      taken: known(taken),
      open: known(open),
      next: known(next),
    };
  }

  /** @param {number[]} transitions */
  endsOf(transitions) {
    return transitions.flatMap((index) => [this.transitions[index].from, this.transitions[index].to]);
  }

  /** The state to show when none is current. */
  start() {
    return Math.max(
      0,
      this.states.findIndex((state) => state.initial),
    );
  }

  /**
   * The states that a state leads to, and then those that lead to it.
   * @param {number} state
   */
  neighbours(state) {
    const targets = this.leaving[state].map((index) => this.transitions[index].to);
    const sources = this.entering[state].map((index) => this.transitions[index].from);
    const others = (/** @type {number[]} */ some) => [...new Set(some)].filter((other) => other !== state);
    return { targets: others(targets), sources: others(sources) };
  }

  /**
   * The transitions among some states, by the two that they join.
   * @param {number[]} states
   */
  bundles(states) {
    const among = new Set(states);
    /** @type {Map<string, number[]>} */
    const bundles = new Map();
    for (const from of states)
      for (const index of this.leaving[from]) {
        const { to } = this.transitions[index];
        if (!among.has(to)) continue;
        const bundle = bundles.get(`${from} ${to}`);
        if (bundle) bundle.push(index);
        else bundles.set(`${from} ${to}`, [index]);
      }
    return bundles;
  }

  /**
   * So many states around some that must be seen, and no more arrows among them than can be read.
   * @param {number[]} wanted the most wanted first
   * @param {number[]} marked transitions that must be seen if their ends are
   * @param {number} count
   */
  neighbourhood(wanted, marked, count) {
    const near = new Set([...new Set(wanted)].slice(0, count));
    // A set's loop also visits what is added on the way, so these search in breadth.
    for (const way of /** @type {const} */ (["targets", "sources"]))
      for (const state of near) {
        if (near.size >= count) break;
        for (const other of this.neighbours(state)[way].slice(0, count))
          if (near.size < count) near.add(other);
      }
    const states = [...near];
    const bundles = [...this.bundles(states)];
    const isMarked = new Set(marked);
    const urgency = (/** @type {number[]} */ bundle) => Number(bundle.some((index) => isMarked.has(index)));
    bundles.sort(([, a], [, b]) => urgency(b) - urgency(a));
    return { states, bundles: new Map(bundles.slice(0, Math.ceil(ARROWS_FOR_EACH_STATE * count))) };
  }

  /**
   * For each state that is drawn, a few words on its transitions that are not.
   * @param {number[]} states
   * @param {number[]} drawn transitions
   */
  stubs(states, drawn) {
    const isDrawn = new Set(drawn);
    const missing = (/** @type {number[]} */ some) => some.filter((index) => !isDrawn.has(index)).length;
    return states.map((state) => {
      const [unrecordedIn, unrecordedOut] = this.unrecorded(state);
      const entering = unrecordedIn + missing(this.entering[state]);
      const leaving = unrecordedOut + missing(this.leaving[state]);
      const words = [];
      if (entering > 0) words.push(`+${grouped(entering)} in`);
      if (leaving > 0) words.push(`+${grouped(leaving)} out`);
      return words.join(" ");
    });
  }
}
