/** Decoration: the figures beside it say the same. */
export function ProgressBar({ done, of }: { done: number; of: number }) {
  return (
    <div aria-hidden className="h-1.5 overflow-hidden rounded-full bg-sand">
      <div className="h-full rounded-full bg-primary" style={{ inlineSize: `${(done / of) * 100}%` }} />
    </div>
  );
}
