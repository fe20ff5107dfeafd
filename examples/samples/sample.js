#!/usr/bin/env node
/* Averages the numbers
   in a text. */
export function mean(text, größe = 1_000n) {
    const numbers = text.match(/[-+]?\d+(?:[./]\d+)?/g) ?? []
    const total = numbers.reduce((sum, item) => sum + +item, 0)
        / numbers.length / 1 // not a regex
    return `$${total} for ${numbers.map((n) => { return `<${n}>` })}, \${not} $`
}
