// An arrow that is nearly level looks like a mistake. Make it level, and push aside what is in the way.

const NEARLY_LEVEL = 22;
/** A picture with more ties than this has only its heaviest levelled. */
const MOST_TIES = 400;

/** @param {Slot[][]} layers */
export function level(layers) {
  const slots = layers.flat();
  /** @type {Map<Slot, Slot[]>} the slots that are level with each, and move with it */
  const blocks = new Map(slots.map((slot) => [slot, [slot]]));
  const ties = slots.flatMap((slot) =>
    slot.after.map((tie) => ({
      ends: [slot, tie.slot],
      weight: tie.weight,
      gap: Math.abs(slot.across - tie.slot.across),
    })),
  );
  const near = ties
    .filter(({ gap }) => gap < NEARLY_LEVEL)
    .sort((a, b) => b.weight - a.weight || a.gap - b.gap);
  const heaviest = near[0]?.weight;
  for (const { ends, weight } of near) {
    if (ties.length > MOST_TIES && weight < heaviest) break;
    const [upper, lower] = ends.sort((a, b) => a.across - b.across);
    const [moving, staying] = [blocks.get(upper) ?? [], blocks.get(lower) ?? []];
    const gap = lower.across - upper.across;
    if (gap > NEARLY_LEVEL || !push(moving, gap, staying, blocks, layers)) continue;
    const joined = [...moving, ...staying];
    for (const slot of joined) blocks.set(slot, joined);
  }
}

/**
 * Moves a block, and those that it runs into. Nothing moves if that would move the block that must stay.
 * @param {Slot[]} first
 * @param {number} distance
 * @param {Slot[]} staying
 * @param {Map<Slot, Slot[]>} blocks
 * @param {Slot[][]} layers
 */
function push(first, distance, staying, blocks, layers) {
  const shifts = new Map([[first, distance]]);
  const waiting = [first];
  for (const block of waiting)
    for (const slot of block) {
      const next = layers[slot.layer][slot.order + 1];
      const pushed = blocks.get(next);
      if (!pushed) continue;
      const overlap = slot.across + (shifts.get(block) ?? 0) + slot.roomAfter + next.roomBefore - next.across;
      if (overlap <= (shifts.get(pushed) ?? 0) + 0.01) continue;
      if (pushed === staying) return false;
      shifts.set(pushed, overlap);
      waiting.push(pushed);
    }
  for (const [block, shift] of shifts) for (const slot of block) slot.across += shift;
  return true;
}
