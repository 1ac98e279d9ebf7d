// Sets that nobody has to free.
//
// A handle keeps the recipe of its set, and borrows a slot in the instance for the set itself. When
// slots run out, the handle that has had one longest loses it, and follows its recipe again the next
// time that it is asked. So the instance's memory is bounded, and the garbage collector does the rest.

import { checked, generation, prepare, RANGE_LIMIT, wasm, write, writeRange } from "./instance.js";

const SLOTS = 4096;
/** How many characters of text the sets in all slots may be made from. Any two sets fit. */
const WEIGHT_LIMIT = 4 * RANGE_LIMIT;

/** The numbers that `wasm.combine` knows the operations by. */
export const OPERATIONS = { union: 0, intersection: 1, difference: 2, complement: 3 } as const;

export type Recipe =
  | { readonly kind: "range" | "events"; readonly text: string; readonly reading: number }
  | { readonly kind: keyof typeof OPERATIONS; readonly a: Handle; readonly b: Handle };

/** The slots are lent in a circle: `lent` of them, from `oldest` on. */
const borrowers = new Array<Handle | undefined>(SLOTS).fill(undefined);
let oldest = 0;
let lent = 0;
let lentWeight = 0;

export class Handle {
  readonly recipe: Recipe;
  readonly weight: number;
  #slot = 0;
  /** The instance in which it has its slot, or 0. */
  #generation = 0;

  constructor(recipe: Recipe) {
    this.recipe = recipe;
    const weight = "text" in recipe ? recipe.text.length : recipe.a.weight + recipe.b.weight;
    this.weight = Math.min(weight, RANGE_LIMIT);
  }

  /** A slot that holds the set until another handle is asked for one. Throws if its text is bad. */
  slot(): number {
    prepare();
    return this.#generation === generation ? this.#slot : checked(this.tryLoad());
  }

  /** Puts the set into a new slot and returns that, or -1 if its text is bad. */
  tryLoad(): number {
    prepare();
    while (lent === SLOTS || lentWeight + this.weight > WEIGHT_LIMIT) Handle.#takeBackOldest();
    const slot = (oldest + lent) % SLOTS;
    if ("text" in this.recipe) {
      if (loadText(this.recipe, slot) < 0) return -1;
    } else {
      this.#compute(slot);
    }
    borrowers[slot] = this;
    lent++;
    lentWeight += this.weight;
    this.#slot = slot;
    this.#generation = generation;
    return slot;
  }

  static #takeBackOldest(): void {
    const handle = borrowers[oldest] as Handle;
    wasm.clear_slot(oldest);
    // After a new instance was started, the handle may have a newer slot too.
    if (handle.#slot === oldest) handle.#generation = 0;
    borrowers[oldest] = undefined;
    oldest = (oldest + 1) % SLOTS;
    lent--;
    lentWeight -= handle.weight;
  }

  /** The operands that have to be worked out first: none, if it has a slot. */
  #missingOperands(): Handle[] {
    const { recipe } = this;
    return this.#generation === generation || "text" in recipe ? [] : [recipe.a, recipe.b];
  }

  /** How often each handle is an operand on the way to this one. */
  #countUses(): Map<Handle, number> {
    const uses = new Map<Handle, number>([[this, 1]]);
    // The loop also visits the keys that it adds.
    for (const handle of uses.keys()) {
      for (const operand of handle.#missingOperands()) {
        uses.set(operand, (uses.get(operand) ?? 0) + 1);
      }
    }
    return uses;
  }

  /**
   * Works the set out in `target`. Recipes nest to any depth, so this keeps its own stack. Sets on
   * the way lie in spare slots above the lent ones, each until its last use.
   */
  #compute(target: number): void {
    const uses = this.#countUses();
    const spare = new Map<Handle, number>();
    const free: number[] = [];
    const slotOf = (handle: Handle): number | undefined =>
      handle.#generation === generation ? handle.#slot : spare.get(handle);
    const stack: Handle[] = [this];
    for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
      const operands = top.#missingOperands();
      const waiting = operands.find((operand) => slotOf(operand) === undefined);
      if (waiting !== undefined) {
        stack.push(waiting);
        continue;
      }
      stack.pop();
      const slot = top === this ? target : (free.pop() ?? SLOTS + spare.size);
      const { recipe } = top;
      if ("text" in recipe) {
        checked(loadText(recipe, slot));
      } else {
        const [a, b] = operands.map(slotOf) as [number, number];
        checked(wasm.combine(slot, OPERATIONS[recipe.kind], a, b));
      }
      spare.set(top, slot);
      for (const operand of operands) {
        const usesLeft = (uses.get(operand) as number) - 1;
        const held = spare.get(operand);
        uses.set(operand, usesLeft);
        if (usesLeft > 0 || held === undefined) continue;
        wasm.clear_slot(held);
        spare.delete(operand);
        free.push(held);
      }
    }
  }
}

function loadText(recipe: Extract<Recipe, { text: string }>, slot: number): number {
  if (recipe.kind === "events") {
    const end = write(recipe.text);
    return wasm.load_events(slot, recipe.reading, end);
  }
  const end = writeRange(recipe.text);
  return wasm.load_range(slot, recipe.reading, end);
}

/** Slots that hold both sets at once. */
export function slotsOf(a: Handle, b: Handle): [number, number] {
  a.slot();
  const second = b.slot();
  // Loading `b` may have taken the slot of `a`. Then `b` is the newest, and safe in its turn.
  return [a.slot(), second];
}
