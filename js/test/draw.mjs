/** Seeded random choices, so that each run draws the same cases. */
export class Draw {
  #state;

  constructor(seed) {
    this.#state = Math.imul(seed, 0x9e3779b1) | 1;
  }

  /** A whole number from 0 up to before `end`, by a 32-bit xorshift. */
  below(end) {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return Math.floor(((this.#state >>> 0) / 2 ** 32) * end);
  }

  chance(probability) {
    return this.below(1e6) < probability * 1e6;
  }

  pick(...choices) {
    return choices[this.below(choices.length)];
  }

  /** One of the texts with this probability, else the empty text. */
  maybe(probability, ...texts) {
    return this.chance(probability) ? this.pick(...texts) : "";
  }

  /** From one to `most` values of `make`. */
  several(most, make) {
    return Array.from({ length: 1 + this.below(most) }, () => make(this));
  }

  shuffled(items) {
    const keyed = items.map((item) => ({ item, key: this.below(2 ** 30) }));
    return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
  }
}
