// What the RAM's adapter records.

/** Every value is an index into `numbers`. */
interface Registers {
  kind: "registers";
  program: [label: string, instruction: string][];
  numbers: string[];
  addresses: string[];
  contents: number[];
  input: number[];
  read: number;
  output: number[];
  written: number;
  /** For each step: the register that it set or -1, the value, and whether it read and wrote. */
  stores: number[];
  values: number[];
  reads: number[];
  writes: number[];
  construction: Tree2Ram | Tm2Array | null;
  caveat: string;
}
