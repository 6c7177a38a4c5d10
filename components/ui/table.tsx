import { clsx } from "clsx";
import type { ReactNode } from "react";

type Props = { label: string; columns: string[]; className?: string; children: ReactNode };

export function Table({ label, columns, className, children }: Props) {
  return (
    <section
      aria-label={label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard.
      tabIndex={0}
      className={clsx(
        "scrolls-sideways min-w-0 rounded-card border border-line bg-card print:overflow-visible print:shadow-none!",
        className,
      )}
    >
      <table className="max-md:pins-actions w-full whitespace-nowrap text-sm [&_:is(td,th)]:px-2.5 md:[&_:is(td,th)]:px-3 [&_:is(td,th)]:text-start [&_td]:py-2.5">
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col" className="whitespace-normal py-2 font-semibold text-muted text-xs">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </section>
  );
}

/** A link in a row, given `ROW_LINK`, makes the whole row clickable. */
export function Row({ selected, children }: { selected?: boolean; children: ReactNode }) {
  return (
    <tr className={clsx("relative border-line border-t", selected ? "bg-tint" : "has-[a]:hover:bg-page")}>
      {children}
    </tr>
  );
}

export const ROW_LINK = "after:absolute after:inset-0";

/** The look of a button that sits in a row. */
export const ROW_BUTTON = { look: "quiet", className: "px-3! text-sm md:min-h-9" } as const;
