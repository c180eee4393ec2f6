// phi2psi: where the zipper's focus is in the source's tree.

/**
 * @param {unknown} _data
 * @param {TreeRun} run
 * @returns {TreeConstruction}
 */
export function zipperFocus(_data, { reader, tree }) {
  const { pairs } = reader;
  return {
    legend: "Within a step of the source, the tree is (context,focus).",
    focus(place) {
      const [context] = reader.fields(tree(place)) ?? [];
      if (!context) return null;
      let way = "";
      // A context is (side,the context above,the other half).
      for (let node = context.node; node; node = pairs.right(node) && pairs.left(pairs.right(node))) {
        way = (pairs.left(node) ? "1" : "0") + way;
      }
      return way;
    },
  };
}
