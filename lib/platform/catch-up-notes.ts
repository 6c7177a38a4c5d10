/** After this many in a row, a provider is taken to be away, and the rest is left for the next run. */
const MOST_SILENCES = 3;

/** What catching up after a restore has to tell the operator, a line for each record. */
export function createCatchUpNotes() {
  const unanswered: string[] = [];
  return {
    recorded: [] as string[],
    toDecide: [] as string[],
    unanswered,

    /** `ask` says whether the provider answered, and so does this, of them all. */
    async askEach<Item>(provider: string, about: string, items: Item[], ask: (item: Item) => Promise<boolean>) {
      let [answered, silences] = [0, 0];
      for (const item of items) {
        if (silences === MOST_SILENCES) break;
        silences = (await ask(item)) ? 0 : silences + 1;
        if (silences === 0) answered++;
      }
      if (answered < items.length)
        unanswered.push(`${provider} said nothing of ${items.length - answered} of ${about}.`);
      return answered === items.length;
    },
  };
}

export type CatchUpNotes = ReturnType<typeof createCatchUpNotes>;
