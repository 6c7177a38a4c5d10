/** `npm run test:thorough` sets this. It adds the repetitions that would take `npm test` past twenty minutes. */
export const IS_THOROUGH = Boolean(process.env.THOROUGH || process.env.SCREENS);

/** All of them, or else every third. Successive turns take different thirds. */
export const sampleOf = (cases, turn) => cases.filter((_, index) => IS_THOROUGH || (index + turn) % 3 === 0);
