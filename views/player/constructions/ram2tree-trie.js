// The registers in a trie (number,zero,one). The bits of an address, the lowest first, lead to its register.
import { itemsOf } from "../tree-numbers.js";

const MOST_NODES = 50_000;

/**
 * The node of the number in each register that the trie reaches. It is null while a routine has taken it out.
 * @param {Pairs} pairs
 * @param {Map<string, number>} parts the labelled parts of the tree
 */
export function registersOf(pairs, parts) {
  /** @type {Map<bigint, number | null>} */
  const registers = new Map();
  /** @type {{ trie: number, address: bigint, weight: bigint }[]} */
  const tries = [];

  /**
   * A way that ends in a 0 has the address of a shorter one, and leads to no register of its own.
   * @param {number | null} number
   * @param {bigint} address
   * @param {bigint} weight that of the next bit
   */
  function note(number, address, weight) {
    if (address >= weight / 2n) registers.set(address, number);
  }

  /**
   * @param {number} branches the pair (zero,one)
   * @param {bigint} address
   * @param {bigint} weight
   */
  function descend(branches, address, weight) {
    if (!branches) return;
    tries.push({ trie: pairs.left(branches), address, weight: 2n * weight });
    tries.push({ trie: pairs.right(branches), address: address + weight, weight: 2n * weight });
  }

  if (parts.has("branches")) {
    note(parts.get("x") ?? null, 0n, 1n);
    descend(parts.get("branches") ?? 0, 0n, 1n);
  } else {
    // `store` has taken the trie apart. Its path has (bit,number,other branch) for each node above.
    let [address, weight] = [0n, 1n];
    for (const passed of itemsOf(pairs, parts.get("path") ?? 0, MOST_NODES).reverse()) {
      const [wentToOne, rest] = [pairs.left(passed) !== 0, pairs.right(passed)];
      note(pairs.left(rest), address, weight);
      tries.push({
        trie: pairs.right(rest),
        address: wentToOne ? address : address + weight,
        weight: 2n * weight,
      });
      if (wentToOne) address += weight;
      weight *= 2n;
    }
    tries.push({ trie: parts.get("memory") ?? parts.get("below") ?? 0, address, weight });
  }
  for (const { trie, address, weight } of tries) {
    if (!trie) continue;
    note(pairs.left(trie), address, weight);
    if (tries.length < MOST_NODES) descend(pairs.right(trie), address, weight);
  }
  return registers;
}
