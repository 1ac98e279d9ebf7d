import { fileURLToPath } from 'node:url'

export const path = (relative) => fileURLToPath(new URL(relative, import.meta.url))
export const polyver = path('../target/release/polyver')

// A small seeded generator, so that every run draws the same cases.
export function seeded (seed) {
  const below = (count) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0
    return Math.floor(seed / 2 ** 32 * count)
  }
  return { below, pick: (items) => items[below(items.length)] }
}
