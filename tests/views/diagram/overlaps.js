// What overlaps in a diagram, as the browser has drawn it.
(element) => {
  const faults = [];
  const states = [...element.querySelectorAll("[data-state]")].map((state) => ({
    id: state.dataset.state,
    box: state.querySelector("rect").getBoundingClientRect(),
  }));
  const labels = [...element.querySelectorAll(".edge text")].map((text) => ({
    edge: text.closest(".edge"),
    id: text.textContent,
    box: text.getBoundingClientRect(),
  }));
  const scale = states[0].box.height / 42;
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 3 * scale &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3 * scale;
  const inState = ({ left, right, top, height }, { x, y }) =>
    Math.hypot(Math.max(0, left + height / 2 - x, x - right + height / 2), y - top - height / 2) <
    height / 2 - scale;
  const inLabel = (box, { x, y }) =>
    x > box.left + 3 * scale &&
    x < box.right - 3 * scale &&
    y > box.top + 4 * scale &&
    y < box.bottom - 4 * scale;
  for (const [at, a] of states.entries()) {
    for (const b of states.slice(at + 1))
      if (overlap(a.box, b.box)) faults.push(`state on state: ${a.id}, ${b.id}`);
    for (const { id, box } of labels) {
      const nearest = {
        x: Math.max(box.left, Math.min(box.right, a.box.left + a.box.width / 2)),
        y: Math.max(box.top, Math.min(box.bottom, a.box.top + a.box.height / 2)),
      };
      if (inState(a.box, nearest)) faults.push(`label on state: ${id}, ${a.id}`);
    }
  }
  for (const [at, a] of labels.entries())
    for (const b of labels.slice(at + 1))
      if (overlap(a.box, b.box)) faults.push(`label on label: ${a.id}, ${b.id}`);
  for (const path of element.querySelectorAll(".edge > path")) {
    const { from, to } = path.parentNode.dataset;
    const [length, matrix] = [path.getTotalLength(), path.getScreenCTM()];
    const points = [];
    for (let at = 0; at < length; at += Math.max(8, length / 60))
      points.push(path.getPointAtLength(at).matrixTransform(matrix));
    if (points.length === 0) faults.push(`no arrow: ${from} to ${to}`);
    for (const { id, box } of states)
      if (points.some((point) => inState(box, point)))
        faults.push(`arrow through state: ${from} to ${to}, ${id}`);
    for (const { id, box } of labels)
      if (points.some((point) => inLabel(box, point)))
        faults.push(`arrow through label: ${from} to ${to}, ${id}`);
  }
  return faults;
};
