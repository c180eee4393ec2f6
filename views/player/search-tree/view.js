// The tree of choices beside the machine. Walking it chooses the line that the player plays.
import { button, clamp, grouped, html, svg, withId } from "../dom.js";
import { nodesOfBranches, nodesOnLine } from "./nodes.js";
import { drawTree, ENDS } from "./picture.js";

// Of a deep tree, so many levels around the current one are drawn.
const LEVELS_DRAWN = 90;
const LEVELS_IN_A_PAGE = 30;
// So many pixels around the current node are kept in sight.
const ROOM_AHEAD = 150;
const ROOM_BEHIND = 120;
const ROOM_ABOVE = 26;
const ROOM_BELOW = 54;

/**
 * @param {import("./lines.js").Lines} lines
 * @param {object} player
 * @param {boolean} player.resultKnown
 * @param {(branch: number, place: number) => void} player.go
 * @param {() => void} player.redraw
 * @returns {View & { focus(): void }}
 */
export function searchView(lines, { resultKnown, go, redraw }) {
  const { side, branches, starts } = lines;
  const nodes = nodesOfBranches(lines);
  const roots = nodes.map(([first]) => first).filter((node) => !node.parent);
  roots.sort((one, other) => (one.rank ?? 0) - (other.rank ?? 0));
  const isWhole =
    roots.length === starts && !nodes.flat().some((node) => node.lacksOptions || node.end === "open");

  const canvas = withId("search", html("div", "search-canvas"));
  Object.assign(canvas, { tabIndex: 0, role: "application" });
  canvas.ariaLabel = "Tree of choices. Left goes to the parent, right to a child, up and down to a sibling.";
  const position = html("p", "search-position");
  position.role = "status";
  const showEnds = button(
    "Show all ends",
    () => {
      showEnds.ariaPressed = String(showEnds.ariaPressed !== "true");
      redraw();
    },
    "show-ends switch",
  );
  showEnds.ariaPressed = String(resultKnown);
  const toMain = button("First path", () => go(0, lastPlaceOnTheFirstPath()), "to-main");
  toMain.title = "Back to the path that the player opened with";
  const toSame = button("Go to where it was seen", goToWhereSeen, "to-same");
  const heading = html("div", "search-heading", html("h2", "", "Choices"), toSame, toMain, showEnds);
  const element = html("section", "search", heading, canvas, position);
  element.ariaLabel = "Tree of choices";

  /** @type {Set<ChoiceNode>} */
  const walked = new Set();
  const cursor = svg("circle", { class: "cursor", r: 5 });
  let line = nodesOnLine(lines, nodes);
  let level = 0; // Of the node that the player stands at, or is on its way to.
  let now = 0;
  /** @type {ChoiceNode[]} The nodes from which the picture starts. */
  let tops = [];
  let { drawn } = drawTree(side, [], 1);

  function lastPlaceOnTheFirstPath() {
    return lines.chain[0] === 0 ? (branches[lines.chain[1]]?.at ?? now) : 0;
  }

  function goToWhereSeen() {
    const { sameAs } = branches[lines.chosen];
    if (sameAs) go(...sameAs);
  }

  /** @param {ChoiceNode | null | undefined} node */
  function goTo(node) {
    if (node) go(lines.passes(node) ? lines.chosen : node.branch, node.place);
  }

  /** @param {number} by */
  function goToSibling(by) {
    const siblings = line[level].parent?.children ?? roots;
    goTo(siblings[siblings.indexOf(line[level]) + by]);
  }

  /** @type {Record<string, (() => void) | undefined>} */
  const keys = {
    ArrowLeft: () => goTo(line[level].parent),
    ArrowRight: () =>
      goTo(now < line[level].place ? line[level] : (line[level + 1] ?? line[level].children[0])),
    ArrowUp: () => goToSibling(-1),
    ArrowDown: () => goToSibling(1),
    Enter: () => toSame.hidden || goToWhereSeen(),
    Escape: () => canvas.blur(),
  };
  canvas.addEventListener("keydown", (event) => {
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
  canvas.addEventListener("click", ({ target }) => {
    goTo([...drawn].find(([, each]) => target instanceof Node && each.element.contains(target))?.[0]);
  });

  function draw() {
    const topLevel = Math.max(0, Math.floor(level / LEVELS_IN_A_PAGE) - 1) * LEVELS_IN_A_PAGE;
    const wanted = topLevel ? [line[topLevel]] : roots;
    if (tops[0] === wanted[0]) return;
    tops = wanted;
    const tree = drawTree(side, tops, LEVELS_DRAWN);
    drawn = tree.drawn;
    tree.picture.ariaHidden = "true";
    tree.picture.append(cursor);
    canvas.replaceChildren(tree.picture);
  }

  function mark() {
    for (const [node, { element, sign, word }] of drawn) {
      const end = walked.has(node) || showEnds.ariaPressed === "true" ? node.end : null;
      element.classList.toggle("walked", walked.has(node));
      element.classList.toggle("on-line", node.place <= line[level].place && lines.passes(node));
      element.classList.toggle("here", node === line[level] && node.place === now);
      if ((element.dataset.end ?? "") === (end ?? "")) continue;
      element.dataset.end = end ?? "";
      sign.textContent = end ? ENDS[end].sign : "";
      word.textContent = end && node.children.length === 0 ? ENDS[end].word : "";
    }
  }

  /** Between two nodes, a dot shows how far the player has come. */
  function followThePlayer() {
    const node = line[level];
    const { x, y, edgeStart } = drawn.get(node) ?? { x: 0, y: 0, edgeStart: 0 };
    const from = node.parent?.place ?? node.place;
    const part = now === node.place ? 1 : (now - from) / (node.place - from);
    cursor.setAttribute("cx", String(edgeStart + part * (x - 12 - edgeStart)));
    cursor.setAttribute("cy", String(y));
    cursor.style.display = now === node.place ? "none" : "";
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = canvas;
    // It scrolls no further than it must, so that the way to here stays in sight.
    canvas.scrollTo(
      clamp(scrollLeft, x + ROOM_AHEAD - clientWidth, x - ROOM_BEHIND),
      clamp(scrollTop, y + ROOM_BELOW - clientHeight, y - ROOM_ABOVE),
    );
  }

  function positionInWords() {
    const node = line[level];
    const options = node.parent ? node.parent.options : starts;
    const sentences = [];
    if (node.rank !== null && options !== 1) {
      const among = options === null ? "" : ` of ${grouped(options)}`;
      sentences.push(`${node.parent ? "Choice" : "Initial state"} ${node.rank + 1}${among}.`);
    }
    if (now < node.place) sentences.push("There is no choice at this step.");
    else sentences.push(...nodeInWords(node));
    if (showEnds.ariaPressed === "true") {
      sentences.push(isWhole ? "The tree is whole." : "This is a part of the tree.");
    }
    return sentences.join(" ");
  }

  return {
    element,
    focus: () => canvas.focus(),
    show(place) {
      now = place;
      if (line[line.length - 1].branch !== lines.chosen) line = nodesOnLine(lines, nodes);
      level = line.findIndex((node) => node.place >= place);
      const reached = line[level].place === place ? line[level] : line[level].parent;
      for (let node = reached; node && !walked.has(node); node = node.parent) walked.add(node);
      toMain.hidden = lines.chosen === 0;
      toSame.hidden = !branches[lines.chosen].sameAs || place < side.path.length;
      draw();
      mark();
      followThePlayer();
      const words = positionInWords();
      if (position.textContent !== words) position.textContent = words;
    },
  };
}

/** @param {ChoiceNode} node */
function nodeInWords({ end, options, children, lacksOptions }) {
  const sentences = end ? [`Here: ${ENDS[end].word}.`] : [];
  if (options === null) sentences.push("Several ways lead on.");
  else if (options > 0) sentences.push(options === 1 ? "One way leads on." : `There are ${options} ways on.`);
  if (lacksOptions) sentences.push(`The page holds ${children.length}, and the others are not explored.`);
  return sentences;
}
