import { clsx } from "clsx";

const COLOURS = ["bg-tint text-primary", "bg-waiting-tint text-waiting", "bg-iris-tint text-iris"];

export function Avatar({ name, large }: { name: string; large?: boolean }) {
  const colour = COLOURS[[...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % COLOURS.length];
  return (
    <span
      aria-hidden
      className={clsx(
        "grid shrink-0 place-items-center rounded-card font-bold",
        large ? "size-18 text-2xl" : "size-13 text-lg",
        colour,
      )}
    >
      {[...name][0]}
    </span>
  );
}
