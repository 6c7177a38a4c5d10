/** A filled share of its track, from the side that reading starts on. SVG, because the page's policy allows no style attribute. */
export function Share({ of, className }: { of: number; className: string }) {
  return (
    <svg aria-hidden className={`block w-full fill-primary rtl:-scale-x-100 ${className}`}>
      <rect width={`${of * 100}%`} height="100%" rx="3" />
    </svg>
  );
}

/** Decoration: the figures beside it say the same. */
export function ProgressBar({ done, of }: { done: number; of: number }) {
  return <Share of={done / (of || 1)} className="h-1.5 rounded-full bg-sand" />;
}
