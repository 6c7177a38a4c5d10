// Apart from card.tsx, so that a client component can have the look without the dictionary that its link needs.
export const CARD = "flex min-w-0 flex-col gap-3 rounded-card border border-line bg-card p-4";
export const LINK_CARD = `${CARD} transition-colors hover:border-primary/50`;
